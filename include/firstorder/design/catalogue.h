// Which curve and which section the settings mean: the one place that decides it.
#pragma once

#include "firstorder/design/one_pole_sections.h"
#include "firstorder/design/passive_curves.h"
#include "firstorder/design/zero_sections.h"
#include "firstorder/settings.h"

FIRSTORDER_PATH_BEGIN

template <class ItsCurve, class ItsSection>
struct Pairing {
  using Curve = ItsCurve;
  using Section = ItsSection;
};

template <bool Condition, class Then, class Otherwise>
using If = std::conditional_t<Condition, Then, Otherwise>;

// The pole of the one-pole family. A unit that sets it leaves the method no say.
template <Method How, Unit In>
constexpr auto one_pole_curve() {
  if constexpr (In == Unit::tau || In == Unit::t60 || In == Unit::settle) {
    return Time{};
  } else if constexpr (In == Unit::coef) {
    return PositiveCoef{};
  } else if constexpr (In == Unit::linear || In == Unit::radians) {
    return If<In == Unit::linear, Linear, Radians>{};
  } else if constexpr (How == Method::chamberlin || How == Method::puckette) {
    return If<How == Method::chamberlin, Chamberlin, Puckette>{};
  } else {
    static_assert(is_frequency(In) && (How == Method::exact || How == Method::passive));
    return Exact{};
  }
}

template <Type Of, Method How, Unit In, bool HasFall>
constexpr auto one_pole() {
  using Plain = decltype(one_pole_curve<How, In>());
  using Mix = If<Of == Type::complement, InputLessLevel, Level>;
  constexpr bool passive = How == Method::passive;
  if constexpr (HasFall) {
    return Pairing<WithFall<Plain>, RiseAndFall<Mix>>{};
  } else if constexpr (passive && Of == Type::complement) {
    return Pairing<Slowed<Plain>, PassiveHighpass<2>>{};
  } else if constexpr (!passive && In == Unit::coef) {
    return Pairing<SignedCoef<Of == Type::highpass ? -1 : 1>, EitherPole<Mix>>{};
  } else {
    // A pitch's frequency has been rounded.
    constexpr bool sags_in_floats = In == Unit::hz || In == Unit::normalized;
    using Curve = If<!passive, Plain, If<sags_in_floats, SaggingExact, Sagging<Plain>>>;
    using Lowpass = If<passive, PassiveLowpass<!sags_in_floats>, PlainPole<Mix>>;
    using Highpass = Pairing<If<is_frequency(In), Mirrored<Curve>, Curve>, MirrorImage<Lowpass>>;
    return If<Of == Type::highpass, Highpass, Pairing<Curve, Lowpass>>{};
  }
}

template <Type Of, Method How, Unit In>
constexpr auto one_zero() {
  using Curve = If<In == Unit::coef, ZeroCoef, If<Of == Type::lowpass, LowpassZero, HighpassZero>>;
  return If<How == Method::passive, Pairing<SplitZero<Curve>, PassiveZero>,
            Pairing<Curve, PlainZero>>{};
}

template <Unit In, class OfFrequency>
using BilinearCurve =
    If<is_frequency(In), OfFrequency,
       If<In == Unit::coef, BilinearCoef, If<In == Unit::samples, Delay, NeverNegative<Time>>>>;

template <Type Of, Method How, Unit In>
constexpr auto pole_zero() {
  if constexpr (Of == Type::lossless) {
    return pole_zero<Type::allpass, Method::passive, In>();
  } else if constexpr (How == Method::passive) {
    return Pairing<Blending<Of, BilinearCurve<In, Tangent<Of>>>, Lattice>{};
  } else if constexpr (has_gain(Of)) {
    return Pairing<Shelving<Of, BilinearCurve<In, Tangent<Of>>>,
                   If<Of == Type::lowshelf, LowShelf, HighShelf>>{};
  } else {
    using Mix = If<Of == Type::lowpass, Level, If<Of == Type::highpass, InputLessLevel, Allpass>>;
    return Pairing<BilinearCurve<In, Bilinear<correction_for(Of)>>, BilinearPole<Mix>>{};
  }
}

template <Method How, Unit In>
constexpr auto dc_block() {
  if constexpr (How == Method::passive) {
    using Curve = If<is_frequency(In), SlowedBlocker, Slowed<decltype(one_pole_curve<How, In>())>>;
    return Pairing<Curve, PassiveHighpass<1>>{};
  } else if constexpr (How == Method::chamberlin) {
    return one_pole<Type::complement, How, In, false>();
  } else if constexpr (How == Method::puckette) {
    return Pairing<BilinearCurve<In, NeverNegative<Puckette>>, BilinearPole<InputLessLevel>>{};
  } else {
    static_assert(How == Method::exact);
    return pole_zero<Type::highpass, How, In>();
  }
}

// The Pairing for these settings, which must be valid.
template <Family Its, Type Of, Method How, Unit In, bool HasFall = false>
constexpr auto pairing_for() {
  if constexpr (Its == Family::onepole) {
    return one_pole<Of, How, In, HasFall>();
  } else if constexpr (Its == Family::onezero) {
    return one_zero<Of, How, In>();
  } else if constexpr (Its == Family::polezero) {
    return pole_zero<Of, How, In>();
  } else {
    return dc_block<How, In>();
  }
}

FIRSTORDER_PATH_END
