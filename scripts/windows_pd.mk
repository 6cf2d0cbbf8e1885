# A Pd for Windows with no sound and no MIDI, in each precision, for the tests under Wine.

source := build/hosts/pd-source/src
left_out := d_fft_fftw s_audio_% s_midi_% s_entry s_watchdog s_libpd% u_% x_libpd% z_%
names := $(filter-out $(left_out),$(basename $(notdir $(wildcard $(source)/*.c)))) \
  s_audio_dummy s_midi_dummy
cc := x86_64-w64-mingw32-gcc -O0 -w -DPD -DPD_INTERNAL -DUSEAPI_DUMMY -DWINVER=0x0502 \
  -DWISH='"wish86.exe"'

.PHONY: all
all:

# $(call for_precision,FLOATSIZE,NAME_OF_THE_DLL)
define for_precision
build/hosts/pd-windows-$1/%.o: $(source)/%.c
	@mkdir -p $$(@D)/bin
	$(cc) -DPD_FLOATSIZE=$1 -c $$< -o $$@

build/hosts/pd-windows-$1/bin/$2: $(names:%=build/hosts/pd-windows-$1/%.o)
	$(cc) -shared -static -Wl,--export-all-symbols $$^ -lws2_32 -lwinmm -lole32 -lpthread -o $$@

all: build/hosts/pd-windows-$1/bin/pd.com
build/hosts/pd-windows-$1/bin/pd.com: $(source)/s_entry.c build/hosts/pd-windows-$1/bin/$2
	$(cc) -DPD_FLOATSIZE=$1 -static $$^ -o $$@
endef
$(eval $(call for_precision,32,pd.dll))
$(eval $(call for_precision,64,pd64.dll))
