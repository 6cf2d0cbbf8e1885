// A very short block, laid out as an entry in Pd's chain of calls. At that size a second indirect
// call, or a second pointer to follow, costs as much as the filter does.
#pragma once

#include <cstddef>
#include <type_traits>

namespace firstorder {

template <class Sample>
struct Context;
template <class Sample>
struct Link;

// Returns the entry that follows.
template <class Sample>
using LinkRoutine = const Link<Sample>* (*)(const Link<Sample>* link) noexcept;

template <class Sample>
struct Link {
  LinkRoutine<Sample> run;
  const Context<Sample>* context;
  void* table;
  const Sample* input;
  const Sample* cutoff;
  Sample* output;
};

// Pd's chain is an array of words: a routine, then its arguments.
inline constexpr int link_arguments = 5;

template <class Sample>
inline constexpr bool is_laid_out_as_words =
    std::is_standard_layout_v<Link<Sample>>&& offsetof(Link<Sample>, run) == 0 &&
    offsetof(Link<Sample>, context) == sizeof(void*) &&
    sizeof(Link<Sample>) == (1 + link_arguments) * sizeof(void*);
static_assert(is_laid_out_as_words<float> && is_laid_out_as_words<double>);

}  // namespace firstorder
