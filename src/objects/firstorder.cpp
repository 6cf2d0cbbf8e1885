// The entry for -lib firstorder, and for a host that links the objects in. It calls no
// *_tilde_setup, because in such a host that name may be another library's.
#include <string_view>

#include "objects/descriptions.h"

namespace firstorder::objects {
namespace {

template <class... Objects>
struct Library {
  static void set_up(pd::TakeNames take_names) { (Objects::set_up(take_names), ...); }

  static pd::Creator find(const char* name) {
    pd::Creator found = nullptr;
    ((found = std::string_view(name) == Objects::name ? Objects::creator() : found), ...);
    return found;
  }
};

}  // namespace

#if defined(FIRSTORDER_STATIC)
void offer_all() {
  // The classes are made now, before the host starts its threads.
  WithAll<Library>::set_up(
      [](const char* /*name*/, bool /*is_filter*/, pd::Creator /*creator*/) {});
  pd::take_names_on_demand(WithAll<Library>::find);
}
#endif

}  // namespace firstorder::objects

FIRSTORDER_EXPORT void firstorder_setup() {
  using namespace firstorder;
  objects::WithAll<objects::Library>::set_up(pd::take_usual_names);
  pd::succeeds(nullptr, "firstorder", [] {
    pd::register_library_class();
    return pd::Verdict{};
  });
#if defined(FIRSTORDER_STATIC)
  objects::offer_all();
#endif
}
