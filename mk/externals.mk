# The externals, as pd-lib-builder wants them described.

include mk/settings.mk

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
  override extension := $(subst CPU,$(pd_cpu),$(extension.$(or $(filter fat,$(pd_cpu)),$(pd_system)).$(pd_floatsize)))
endif

# pd-lib-builder puts each object file beside its source. So it is told that the sources are in here,
# which keeps platforms and precisions apart, and a rule below compiles the real ones.
objdir := build/$(triplet)-$(pd_floatsize)
sources_in = $(patsubst src/%,$(objdir)/%,$(wildcard $(1:%=src/%/*.cpp)))

lib.name := firstorder
class.sources := $(call sources_in,objects)
common.sources := $(call sources_in,$(core.folders) pd pd/syntax)
datafiles := $(wildcard $(install.files))
cflags := $(compile.language) -Iinclude -Isrc -DPD_FLOATSIZE=$(pd_floatsize) \
  -DFIRSTORDER_ONLY_SAMPLE=$(if $(filter 64,$(pd_floatsize)),double,float)

# In place of pd-lib-builder's, which hold -ffast-math and a -march.
override optimization.flags := $(compile.optimized)
override warn.flags := $(compile.warnings)
ifeq ($(pd_system),darwin)
  cflags += -mmacosx-version-min=10.14
else
  override arch.c.flags :=
endif
ifeq ($(pd_system),linux)
  ldlibs += -ldl
endif

# The compiler lists each object's headers as it goes.
override disable-dependency-tracking := yes
empty :=
include $(subst $(empty) $(empty),\ ,$(PDLIBBUILDER_DIR))/Makefile.pdlibbuilder

compiler := $(if $(filter __clang__,$(macros))$(findstring clang,$(CXX)),clang,gcc)
cxx.flags := $(filter-out -fcheck-new,$(cxx.flags)) $(compile.last) $(compile.$(pd_cpu)) \
  $(compile.$(pd_system).$(compiler)) -DFIRSTORDER_VERSION='"$(lib.version)"'
cxx.ldflags += $(link.$(pd_system).native:%='%') $(subst ROOT/,,$(link.$(pd_system))) $(link.last)
ifeq ($(pd_system)-$(pd_floatsize),windows-64)
  cxx.ldflags := $(subst /pd.dll,/pd64.dll,$(cxx.ldflags))
endif

$(all.objects): $(objdir)/%.$(or $(object.extension),o): src/%.cpp $(objdir)/compiled-with
	@mkdir -p $(@D)
	$(CXX) $(cxx.flags) -MMD -MP -o $@ -c $<
-include $(all.objects:.o=.d)

# Rewrites the target only if its text has changed, so that new flags rebuild and old ones do not.
record = @mkdir -p $(@D); text='$(subst ',,$1)'; \
  [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@
$(objdir)/compiled-with: force
	$(call record,$(CXX) $(cxx.flags))
$(classes.executables): build/$(extension)-linked-from
build/$(extension)-linked-from: force
	$(call record,$(objdir) $(cxx.ldflags))

.PHONY: $(install.folders:%=install-%) clean-build deken-platform
install: $(install.folders:%=install-%)
$(install.folders:%=install-%): install-%: all
	$(INSTALL_DIR) "$(installpath)/$(*F)"
	$(INSTALL_DATA) $(filter-out %/$(install.except),$(wildcard $*/*.*)) "$(installpath)/$(*F)"

clean: clean-build
clean-build:
	rm -rf build $(classes:%=%.*)

deken_system := $(subst linux,Linux,$(subst darwin,Darwin,$(subst windows,Windows,$(pd_system))))
deken-platform:
	@echo 'deken platform: $(slices:%=$(deken_system)-%)'
