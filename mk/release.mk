# Builds for one platform with Zig. tasks/lib/packages.sh calls this:
#   make -f mk/release.mk platform=linux-arm64 ZIG=... LLVM=... [GOAL]
#
# externals   build/release/PLATFORM/bin/, stripped, in both precisions
# probes      the probe of the Pd tests, in build/release/PLATFORM/probe/
# unit-tests  build/release/PLATFORM/unit_tests, around the same kernels
# data        all but the binaries, in the folder that staged= names
# universal   there too, both processors' binaries for macOS joined

include mk/common.mk

target.linux-amd64 := x86_64-linux-gnu.$(oldest.glibc) -mcpu=x86_64
target.linux-arm64 := aarch64-linux-gnu.$(oldest.glibc) -mcpu=generic
# What 32-bit Raspberry Pi OS asks of a processor.
target.linux-armv6 := arm-linux-gnueabihf.$(oldest.glibc) -mcpu=generic+v6+vfp2
target.windows-amd64 := x86_64-windows-gnu -mcpu=x86_64
target.darwin-amd64 := x86_64-macos.$(oldest.macos.amd64) -mcpu=core2
target.darwin-arm64 := aarch64-macos.$(oldest.macos.arm64) -mcpu=apple_m1

system := $(firstword $(subst -, ,$(platform)))
cpu := $(lastword $(subst -, ,$(platform)))
out := build/release/$(platform)
PDINCLUDEDIR ?= /usr/include/pd
GOOGLETEST ?= /usr/src/googletest/googletest

cxx := "$(ZIG)" c++ -target $(target.$(platform))
code_flags := $(compile.language) $(compile.optimized) -g0 -fPIC $(compile.last) -Iinclude -Isrc
# Zig keeps a frame pointer even in a leaf, which costs x86 a few per cent at block 1.
code_flags += $(if $(filter amd64,$(cpu)),-fomit-frame-pointer)
code_flags += $(if $(filter armv6,$(cpu)),-DFIRSTORDER_NEON_APART)
flags := $(code_flags) $(compile.warnings) $(if $(CI),-Werror)
pd_flags = -DPD -DPD_FLOATSIZE=$1 -isystem "$(PDINCLUDEDIR)" -DFIRSTORDER_VERSION='"$(firstorder_version)"'
link_flags := $(call link_flags_for,$(system))
ifeq ($(system),darwin)
  link_flags += -undefined dynamic_lookup
else
  # Without debug information Zig builds its libc++ sooner. For Windows, where it ignores
  # --gc-sections, it drops unused code only so.
  link_flags += -s
endif

objects := $(basename $(notdir $(call sources_in,objects)))
names := $(objects)
# $(call objects_of,SUBFOLDER,SOURCES)
objects_of = $(2:%.cpp=$(out)/$1/%.o)
# Only the kernels are compiled for each precision. The linker drops what a binary does not use.
kernels := $(call sources_in,kernels/paths)
core := $(foreach floatsize,32 64,$(call objects_of,$(floatsize),$(kernels))) \
  $(call objects_of,both,$(filter-out $(kernels),$(call sources_in,$(core.folders))))
# These know nothing of Pd's precision, and the unit tests use them too.
words := $(call sources_in,pd/syntax)
core += $(call objects_of,both,$(words))
glue := $(filter-out $(words),$(call sources_in,pd)) mk/no_demangler.cpp
binary = $(out)/$1.$(call extension_for,$(system),$(cpu),$2)

.PHONY: externals probes unit-tests force
.SECONDARY:
.DELETE_ON_ERROR:
externals:

$(out)/built-with: force
	$(call record,$(cxx) $(shell "$(ZIG)" version) $(code_flags) $(call pd_flags))
$(out)/linked-with: force
	$(call record,$(link_flags))

# Zig turns off by name whatever the baseline processor lacks, and a target pragma cannot undo this.
%/neon.o: more_flags := $(if $(filter armv6,$(cpu)),-mcpu=generic+v7a+neon)
# Of the copies of an inline function the linker keeps the first, which must not be one with NEON.
inputs = $(filter-out %/neon.o,$(filter %.o %.lib,$^)) $(filter %/neon.o,$^)

define for_precision
$(out)/$1/%.o: %.cpp $(headers) $(out)/built-with
	@mkdir -p $$(@D)
	$(cxx) $(flags) $$(more_flags) -DFIRSTORDER_ONLY_SAMPLE=$(sample.$1) $(call pd_flags,$1) -c $$< -o $$@

pd_library.$1 := $(if $(filter windows,$(system)),$(out)/pd$(filter 64,$1).lib)

# llvm-strip keeps the signature that macOS demands on arm64.
externals: $(foreach name,$(names),$(call binary,bin/$(name),$1))
$(foreach name,$(objects),$(eval $(call binary,bin/$(name),$1): $(out)/$1/src/objects/$(name).o))
$(foreach name,$(names),$(call binary,bin/$(name),$1)): $(core) $(call objects_of,$1,$(glue)) \
    $$(pd_library.$1) $(out)/linked-with
	@mkdir -p $$(@D) $(out)/$1/linked
	$(cxx) -shared $(link_flags) $$(inputs) -o $(out)/$1/linked/$$(@F)
	$(LLVM)/llvm-strip $(if $(filter darwin,$(system)),-x) $(out)/$1/linked/$$(@F) -o $$@

probes: $(call binary,probe/probe~,$1)
$(call binary,probe/probe~,$1): $(call objects_of,$1,tests/pd/probe~.cpp src/pd/host.cpp) \
    $$(pd_library.$1) $(out)/linked-with
	@mkdir -p $$(@D)
	$(cxx) -shared $(link_flags) $$(inputs) -o $$@
endef
$(foreach floatsize,32 64,$(eval $(call for_precision,$(floatsize))))

# Debian's double-precision Pd looks for armv7 alone.
ifeq ($(cpu),armv6)
externals: $(names:%=$(out)/bin/%.linux-armv7-64.so)
probes: $(out)/probe/probe~.linux-armv7-64.so
endif
%-armv7-64.so: %-armv6-64.so
	cp $< $@

# To link a DLL, the names that Pd exports are enough. They are the same on every system.
$(out)/%.lib:
	@mkdir -p $(@D)
	{ echo EXPORTS; echo class_new64; $(LLVM)/llvm-nm -D --defined-only -j "$$(command -v pd)" | \
	  grep -v '^_\|@\|^class_new64$$'; } >$(@:.lib=.def)
	$(LLVM)/llvm-dlltool -m i386:x86-64 -D $*.dll -d $(@:.lib=.def) -l $@

$(out)/both/src/%.o: src/%.cpp $(headers) $(out)/built-with
	@mkdir -p $(@D)
	$(cxx) $(flags) -c $< -o $@

googletest := -isystem $(GOOGLETEST)/include
$(out)/both/tests/%.o: tests/%.cpp $(headers) $(wildcard tests/unit/*.h) $(out)/built-with
	@mkdir -p $(@D)
	$(cxx) $(flags) $(compile.tests) -O1 $(googletest) -c $< -o $@

$(out)/googletest/%.o: $(GOOGLETEST)/src/%.cc
	@mkdir -p $(@D)
	$(cxx) $(compile.language) -O1 -g0 -w $(googletest) -I$(GOOGLETEST) -c $< -o $@

# Those that try the vector code itself. The others take minutes under an emulator.
unit_sources := $(filter-out %_test.cpp,$(wildcard tests/unit/*.cpp)) \
  $(patsubst %,tests/unit/%_test.cpp,approx channels faithful path)
unit-tests: $(out)/unit_tests
$(out)/unit_tests: $(core) $(call objects_of,both,$(unit_sources)) \
    $(out)/googletest/gtest-all.o $(out)/googletest/gtest_main.o
	$(cxx) $(link.last) -s $(inputs) -o $@

.PHONY: data universal
data:
	install -m 755 -d $(staged)
	install -p -m 644 $(wildcard $(install.files)) $(staged)
	$(call install_folders,$(staged))

# $(call slice,CPU,NAME,FLOATSIZE)
slice = build/release/darwin-$1/bin/$2.$(call extension_for,darwin,$1,$3)
universal: data
	set -e; $(foreach name,$(names),$(foreach floatsize,32 64, \
	  $(LLVM)/llvm-lipo -create $(foreach each,amd64 arm64,$(call slice,$(each),$(name),$(floatsize))) \
	    -output $(staged)/$(name).$(extension.fat.$(floatsize));))
