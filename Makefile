# make, make install   the externals, through pd-lib-builder; they install no system package
# make dist            a deken package
# make demo, test, bench, cross, lint, pictures
#                      each first installs the Debian packages that it lacks
#
# Options: floatsize=64, PDLIBDIR, PDINCLUDEDIR, PDLIBBUILDER_DIR, PLATFORM. See docs/building.md.

tasks := demo test bench cross lint pictures dist

# The tasks must start on a machine that has no compiler or pd-lib-builder yet.
ifneq ($(filter-out $(tasks),$(or $(MAKECMDGOALS),all)),)
  include scripts/externals.mk
endif

ifneq ($(filter $(tasks),$(MAKECMDGOALS)),)
.PHONY: $(tasks)
$(tasks):
	+@MAKE="$(MAKE)" bash scripts/tasks.sh $@
endif
