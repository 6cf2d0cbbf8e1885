// Makes a kernel into an entry of Pd's chain.
#pragma once

#include "kernels/context.h"
#include "simd/target.h"

FIRSTORDER_PATH_BEGIN

template <class Sample, void Kernel(const Context<Sample>&, const Link<Sample>&)>
const Link<Sample>* as_link(const Link<Sample>* link) noexcept {
  const Context<Sample>& context = *link->context;
  // A message may have changed the design since Pd built its chain.
  if (__builtin_expect(context.link_routine != as_link<Sample, Kernel>, 0)) {
    return context.link_routine(link);
  }
  Kernel(context, *link);
  return link + 1;
}

FIRSTORDER_PATH_END
