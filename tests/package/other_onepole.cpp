// Stands where cyclone does in plugdata: another [onepole~], with a setup function of that name.
#include <m_pd.h>

namespace {

t_class* other_class = nullptr;

void* create() {
  post("the other onepole~");
  return pd_new(other_class);
}

}  // namespace

extern "C" void onepole_tilde_setup() {
  other_class =
      class_new(gensym("onepole~"), create, nullptr, sizeof(t_object), CLASS_DEFAULT, A_NULL);
}
