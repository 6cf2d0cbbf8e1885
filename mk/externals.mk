# The externals, as pd-lib-builder wants them described.

include mk/common.mk

PDLIBBUILDER_DIR ?= /usr/share/pd-lib-builder
ifeq ($(shell ls "$(PDLIBBUILDER_DIR)/Makefile.pdlibbuilder" 2>/dev/null),)
  $(error no Makefile.pdlibbuilder in $(PDLIBBUILDER_DIR). Install the package pd-lib-builder, \
    set PDLIBBUILDER_DIR, or run 'make demo', which installs what it needs)
endif

pd_floatsize := $(or $(floatsize),32)
ifeq ($(filter 32 64,$(pd_floatsize)),)
  $(error floatsize must be 32 or 64, not '$(floatsize)')
endif

target_cc := $(if $(PLATFORM),$(PLATFORM)-$(if $(findstring darwin,$(PLATFORM)),cc,gcc),$(CC))
triplet := $(shell $(target_cc) -dumpmachine)
macros := $(shell $(target_cc) $(CFLAGS) -dM -E -xc - </dev/null 2>/dev/null | cut -d' ' -f2)
pd_system := $(if $(findstring darwin,$(triplet)),darwin,$(if $(filter _WIN32,$(macros)),windows,linux))

ifneq ($(and $(filter darwin,$(pd_system)),$(arch)),)
  override arch := $(arch)
  slices := $(subst x86_64,amd64,$(arch))
else
  slices := $(firstword $(foreach pair,$(cpus),$(if $(filter $(firstword $(subst =, ,$(pair))), \
    $(macros)),$(lastword $(subst =, ,$(pair))))) $(subst -, ,$(triplet)))
endif
pd_cpu := $(if $(word 2,$(slices)),fat,$(slices))

# pd-lib-builder 0.6 ignores floatsize, and later ones would name single precision so that Pd 0.53
# cannot find it.
override floatsize :=
ifneq ($(origin extension)-$(pd_floatsize),command line-32)
  override extension := $(call extension_for,$(pd_system),$(pd_cpu),$(pd_floatsize))
endif

# pd-lib-builder puts each object file beside its source. One-line stand-ins keep them out of src,
# and keep platforms and precisions apart.
objdir := build/$(triplet)-$(pd_floatsize)
stand_ins = $(patsubst src/%,$(objdir)/%,$(call sources_in,$1))

lib.name := firstorder
class.sources := $(call stand_ins,objects)
common.sources := $(call stand_ins,$(core.folders) pd pd/syntax)
datafiles := $(wildcard $(install.files))
cflags := $(compile.language) -Iinclude -Isrc -DPD_FLOATSIZE=$(pd_floatsize) \
  -DFIRSTORDER_ONLY_SAMPLE=$(sample.$(pd_floatsize))

# In place of pd-lib-builder's, which hold -ffast-math and a -march.
override optimization.flags := $(compile.optimized)
override warn.flags := $(compile.warnings)
ifeq ($(pd_system),darwin)
  cflags += -mmacosx-version-min=$(oldest.macos.amd64)
else
  override arch.c.flags :=
endif
ifeq ($(pd_system),linux)
  ldlibs += -ldl
endif

# Its own tracking cannot see through the stand-ins.
override disable-dependency-tracking := yes
empty :=
include $(subst $(empty) $(empty),\ ,$(PDLIBBUILDER_DIR))/Makefile.pdlibbuilder

compiler := $(if $(filter __clang__,$(macros))$(findstring clang,$(CXX)),clang,gcc)
cxx.flags := $(filter-out -fcheck-new,$(cxx.flags)) $(compile.last) $(compile.$(pd_cpu)) \
  $(compile.$(pd_system).$(compiler)) -DFIRSTORDER_VERSION='"$(firstorder_version)"'
cxx.ldflags += $(link.$(pd_system).native:%='%') $(call link_flags_for,$(pd_system))
ifeq ($(pd_system)-$(pd_floatsize),windows-64)
  cxx.ldflags := $(subst /pd.dll,/pd64.dll,$(cxx.ldflags))
endif

$(all.sources): $(objdir)/%:
	@mkdir -p $(@D)
	@echo '#include "$*"' >$@

$(objdir)/compiled-with: force
	$(call record,$(CXX) $(cxx.flags))
build/$(extension)-linked-from: force
	$(call record,$(objdir) $(cxx.ldflags))

$(foreach source,$(all.sources),$(eval \
  $(filter $(basename $(source)).%,$(all.objects)): $(source) $(source:$(objdir)/%=src/%)))
$(all.objects): $(headers) $(objdir)/compiled-with
$(classes.executables): build/$(extension)-linked-from

.PHONY: install-folders clean-build deken-platform kernel-objects
install: install-folders
install-folders: all
	@$(call install_folders,$(installpath))

clean: clean-build
clean-build:
	rm -rf build $(classes:%=%.*)

deken_system := $(subst linux,Linux,$(subst darwin,Darwin,$(subst windows,Windows,$(pd_system))))
deken-platform:
	@echo 'deken platform: $(slices:%=$(deken_system)-%)'

kernel-objects:
	@echo 'kernel objects: $(filter $(objdir)/kernels/paths/%,$(all.objects))'
