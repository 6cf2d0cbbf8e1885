# Pds with no sound and no MIDI, in each precision, for the tests under Wine and on an ARMv6.

source := build/hosts/pd-source/src
left_out := d_fft_fftw s_audio_% s_midi_% s_entry s_watchdog s_libpd% u_% x_libpd% z_%
names := $(filter-out $(left_out),$(basename $(notdir $(wildcard $(source)/*.c)))) \
  s_audio_dummy s_midi_dummy
flags := -O0 -w -DPD -DPD_INTERNAL -DUSEAPI_DUMMY

.PHONY: windows armv6

windows_cc := x86_64-w64-mingw32-gcc $(flags) -DWINVER=0x0502 -DWISH='"wish86.exe"'

# $(call for_windows,FLOATSIZE,NAME_OF_THE_DLL)
define for_windows
build/hosts/pd-windows-$1/%.o: $(source)/%.c
	@mkdir -p $$(@D)/bin
	$(windows_cc) -DPD_FLOATSIZE=$1 -c $$< -o $$@

build/hosts/pd-windows-$1/bin/$2: $(names:%=build/hosts/pd-windows-$1/%.o)
	$(windows_cc) -shared -static -Wl,--export-all-symbols $$^ -lws2_32 -lwinmm -lole32 -lpthread -o $$@

windows: build/hosts/pd-windows-$1/bin/pd.com
build/hosts/pd-windows-$1/bin/pd.com: $(source)/s_entry.c build/hosts/pd-windows-$1/bin/$2
	$(windows_cc) -DPD_FLOATSIZE=$1 -static $$^ -o $$@
endef
$(eval $(call for_windows,32,pd.dll))
$(eval $(call for_windows,64,pd64.dll))

# Debian's C library and libgcc for hard float need an ARMv7. musl is quick to build, and loads a
# binary that was linked against glibc. The toolchain for microcontrollers has an older libgcc.
musl := build/hosts/musl-armv6
armv6_cc := arm-linux-gnueabihf-gcc -marm -march=armv6+fp
libgcc = $(shell arm-none-eabi-gcc -marm -march=armv5te+fp -mfloat-abi=hard -print-libgcc-file-name)

$(musl)/lib/libc.so:
	mkdir -p $(musl)/objects
	cd $(musl)/objects && ../../musl-source/configure --target=arm-linux-gnueabihf --prefix=.. \
	  --syslibdir=../lib --disable-static --disable-wrapper --disable-optimize CC='$(armv6_cc)' \
	  CFLAGS=-O0 LIBCC=$(libgcc)
	$(MAKE) -C $(musl)/objects install
	ln -sf libc.so $(musl)/lib/ld-linux-armhf.so.3

# $(call for_armv6,FLOATSIZE)
define for_armv6
build/hosts/pd-armv6-$1/%.o: $(source)/%.c $(musl)/lib/libc.so
	@mkdir -p $$(@D)
	$(armv6_cc) $(flags) -DHAVE_LIBDL -DHAVE_UNISTD_H -DHAVE_ALLOCA_H -DPD_FLOATSIZE=$1 -nostdinc \
	  -isystem $(musl)/include -c $$< -o $$@

armv6: build/hosts/pd-armv6-$1/pd
build/hosts/pd-armv6-$1/pd: $(patsubst %,build/hosts/pd-armv6-$1/%.o,$(names) s_entry)
	$(armv6_cc) -nostdlib -rdynamic $(musl)/lib/Scrt1.o $$^ -L$(musl)/lib -lc $$(libgcc) -o $$@
endef
$(foreach floatsize,32 64,$(eval $(call for_armv6,$(floatsize))))
