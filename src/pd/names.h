// The names by which a box can ask for one of our classes.
#pragma once

#include <string>

#include "pd/host.h"

namespace firstorder::pd {

using Creator = void* (*)(t_symbol* name, int argc, t_atom* argv);
using TakeNames = void (*)(const char* name, bool is_filter, Creator creator);

// Pd would give a name to whoever took it last, and so change what another library's patch makes.
void take_if_free(const std::string& name, Creator creator);

// [firstorder/name], and for a filter the bare name too.
void take_usual_names(const char* name, bool is_filter, Creator creator);
// For an object's own binary: whatever Pd was asked for, such as ../firstorder/onepole~, and then
// the usual names.
void take_name_asked_for(const char* name, bool is_filter, Creator creator);
// [firstorder], which does nothing but load the library, by any path that leads to it.
void register_library_class();

// A host that links the objects in has no binary for Pd to find. There a name such as smoother~ or
// ./onepole~ is ours once Pd has found nothing else for it. `find` gives null for a stranger.
void take_names_on_demand(Creator (*find)(const char* name));

}  // namespace firstorder::pd
