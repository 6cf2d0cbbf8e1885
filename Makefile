# make, make install   the externals, through pd-lib-builder; they install no system package
# make dist            a deken package for this machine
# make release         a deken package for every platform, through Zig
# make demo, quick, test, bench, cross, lint, pictures
#                      each first installs the Debian packages that it lacks
#
# Options: floatsize=64, PDLIBDIR, PDINCLUDEDIR, PDLIBBUILDER_DIR, PLATFORM. See docs/building.md.
# CONTRIBUTING.md describes the tasks, each of which is a file in mk/tasks.

tasks := demo quick test bench cross lint pictures dist release

# The tasks must start on a machine that has no compiler or pd-lib-builder yet.
ifneq ($(filter-out $(tasks),$(or $(MAKECMDGOALS),all)),)
  include mk/externals.mk
endif

ifneq ($(filter $(tasks),$(MAKECMDGOALS)),)
.PHONY: $(tasks)
$(tasks):
	+@MAKE="$(MAKE)" bash mk/tasks/$@.sh
endif
