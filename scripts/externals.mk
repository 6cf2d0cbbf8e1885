# The externals, as pd-lib-builder wants them described.

PDLIBBUILDER_DIR ?= /usr/share/pd-lib-builder
ifeq ($(shell ls "$(PDLIBBUILDER_DIR)/Makefile.pdlibbuilder" 2>/dev/null),)
  $(error no Makefile.pdlibbuilder in $(PDLIBBUILDER_DIR). Install the package pd-lib-builder, \
    set PDLIBBUILDER_DIR, or run 'make demo', which installs what it needs)
endif

pd_floatsize := $(or $(floatsize),32)
ifeq ($(filter 32 64,$(pd_floatsize)),)
  $(error floatsize must be 32 or 64, not '$(floatsize)')
endif

triplet := $(shell $(if $(PLATFORM),$(PLATFORM)-gcc,$(CC)) -dumpmachine)
machine := $(firstword $(subst -, ,$(triplet)))
deken_os := $(if $(findstring darwin,$(triplet)),Darwin,$(if $(findstring mingw,$(triplet)),Windows,Linux))
deken_cpu := $(patsubst i%86,i386,$(subst x86_64,amd64,$(subst aarch64,arm64,$(machine))))

# pd-lib-builder 0.6 ignores floatsize, and later ones would name single precision so that Pd 0.53
# cannot find it.
override floatsize :=
ifeq ($(pd_floatsize),64)
  override extension := $(subst L,l,$(subst D,d,$(subst W,w,$(deken_os))))-$(deken_cpu)-64.$(if \
    $(filter Windows,$(deken_os)),dll,so)
endif

# pd-lib-builder puts each object file beside its source. One-line stand-ins keep them out of src,
# and keep platforms and precisions apart.
objdir := build/$(triplet)-$(pd_floatsize)
stand_ins = $(patsubst src/%,$(objdir)/%,$(sort $(wildcard $(1:%=src/%/*.cpp))))

lib.name := firstorder
class.sources := $(call stand_ins,objects)
common.sources := $(call stand_ins,kernels/paths simd design kernels engine pd)
datafiles := firstorder-meta.pd README.md LICENSE $(wildcard help/*.pd abstractions/*.pd)
cflags := -std=c++17 -Iinclude -Isrc -fvisibility=hidden -DPD_FLOATSIZE=$(pd_floatsize) \
  -DFIRSTORDER_ONLY_SAMPLE=$(if $(filter 64,$(pd_floatsize)),double,float)

# In place of pd-lib-builder's, which hold -ffast-math and a -march.
override optimization.flags := -O2
override warn.flags := -Wall -Wextra -Wshadow
ifneq ($(deken_os),Darwin)
  override arch.c.flags := $(if $(filter i386,$(deken_cpu)),-msse2 -mfpmath=sse)
endif

define forLinux
  ldflags += -Wl,--version-script=src/objects/exports.map
  ldlibs += -ldl
endef
define forDarwin
  cflags += -mmacosx-version-min=10.14
  ldflags += -Wl,-exported_symbol,'_*_setup'
endef
# GCC aligns the Windows stack to 16 bytes only, yet spills AVX vectors as if it were more.
define forWindows
  cflags += $(if $(findstring clang,$(CXX)),,-Wa,-muse-unaligned-vector-move)
  ldflags += -static
endef

# Its own tracking cannot see through the stand-ins.
override disable-dependency-tracking := yes
empty :=
include $(subst $(empty) $(empty),\ ,$(PDLIBBUILDER_DIR))/Makefile.pdlibbuilder

# Last, so that they also win over a packager's CFLAGS. Linking with -ffast-math would switch all of
# Pd to flush-to-zero.
cxx.flags := $(filter-out -fcheck-new,$(cxx.flags)) -fno-fast-math -fno-math-errno \
  -ffp-contract=fast -DFIRSTORDER_VERSION='"$(lib.version)"'
cxx.ldflags := $(filter-out -ffast-math -Ofast,$(cxx.ldflags))
ifeq ($(deken_os)-$(pd_floatsize),Windows-64)
  cxx.ldflags := $(subst /pd.dll,/pd64.dll,$(cxx.ldflags))
endif

$(all.sources): $(objdir)/%:
	@mkdir -p $(@D)
	@echo '#include "$*"' >$@

# Rewrites the target only if its text has changed, so that what depends on it is rebuilt only then.
record = @mkdir -p $(@D); text='$(subst ',,$1)'; \
  [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@
$(objdir)/compiled-with: force
	$(call record,$(CXX) $(cxx.flags))
build/$(extension)-linked-from: force
	$(call record,$(objdir) $(cxx.ldflags))

$(foreach source,$(all.sources),$(eval \
  $(filter $(basename $(source)).%,$(all.objects)): $(source) $(source:$(objdir)/%=src/%)))
$(all.objects): $(wildcard include/*/*.h src/*/*.h) $(objdir)/compiled-with
$(classes.executables): build/$(extension)-linked-from

.PHONY: clean-build deken-platform
clean: clean-build
clean-build:
	rm -rf build $(classes:%=%.*)

deken-platform:
	@echo 'deken platform: $(deken_os)-$(deken_cpu)'
