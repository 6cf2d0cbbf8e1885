# What externals.mk and release.mk both make of settings.mk.

include mk/settings.mk

# $(call sources_in,FOLDERS)
sources_in = $(foreach folder,$1,$(sort $(wildcard src/$(folder)/*.cpp)))
headers := $(shell find include/ src/ -name '*.h')

firstorder_version := $(shell sed -n "s/.* VERSION \(.*\);/\1/p" firstorder-meta.pd)

sample.32 := float
sample.64 := double

# $(call extension_for,SYSTEM,CPU,FLOATSIZE)
extension_for = $(subst CPU,$2,$(extension.$(if $(filter fat,$2),fat,$1).$3))

# $(call link_flags_for,SYSTEM)
link_flags_for = $(subst ROOT/,,$(link.$1)) $(link.last)

# $(call install_folders,DESTINATION), as a recipe
install_folders = set -e; for folder in $(wildcard $(install.folders)); do \
  for file in $$(cd "$$folder/.." && find "$${folder\#\#*/}" -type f); do \
    install -m 755 -d "$1/$${file%/*}"; install -p -m 644 "$$folder/../$$file" "$1/$$file"; \
  done; done

# $(call record,TEXT), as a recipe. Rewrites the target only if its text has changed, so that what
# depends on it is rebuilt only then.
record = @mkdir -p $(@D); text='$(subst ',,$1)'; \
  [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@
