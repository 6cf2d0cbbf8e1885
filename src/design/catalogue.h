// Which curve and which section the settings mean: the one place that decides it.
//
// No switch has a default, so the compiler names each that lacks a new enumerator. A case that only
// breaks is one that valid settings never reach.
#pragma once

#include "design/bilinear_curves.h"
#include "design/one_pole_curves.h"
#include "design/one_pole_sections.h"
#include "design/passive_curves.h"
#include "design/zero_curves.h"
#include "design/zero_sections.h"
#include "firstorder/settings.h"

FIRSTORDER_PATH_BEGIN

// Every function returns Maker::entry<Curve, Section>. Each family has its own, so that a binary
// links only the designs of its object.
template <class Maker>
class Catalogue {
  using Entry = typename Maker::Entry;

 public:
  template <Family Of>
  static Entry look_up(const Settings& settings) {
    if constexpr (Of == Family::onepole) {
      return one_pole(settings);
    } else if constexpr (Of == Family::onezero) {
      return one_zero(settings);
    } else if constexpr (Of == Family::polezero) {
      return pole_zero(settings);
    } else {
      static_assert(Of == Family::dcblock);
      return dc_block(settings);
    }
  }

 private:
  template <class Curve, class Section>
  static constexpr Entry entry = Maker::template entry<Curve, Section>;

  static Entry one_pole(const Settings& settings) {
    switch (settings.unit) {
      case Unit::hz:
      case Unit::normalized:
        return one_pole_method(settings);
      case Unit::tau:
      case Unit::t60:
        return one_pole_unit<Time>(settings);
      case Unit::linear:
        return one_pole_unit<Linear>(settings);
      case Unit::radians:
        return one_pole_unit<Radians>(settings);
      case Unit::coef:
        return one_pole_coef(settings);
      case Unit::samples:
        break;
    }
    return nullptr;
  }

  static Entry one_pole_method(const Settings& settings) {
    switch (settings.method) {
      case Method::exact:
        return plain_one_pole<Exact, Mirrored<Exact>>(settings);
      case Method::chamberlin:
        return plain_one_pole<Chamberlin, Mirrored<Chamberlin>>(settings);
      case Method::puckette:
        return plain_one_pole<Puckette, Mirrored<Puckette>>(settings);
      case Method::passive:
        return one_pole_type(settings.type, entry<SaggingExact, PassiveLowpass<false>>,
                             entry<Mirrored<SaggingExact>, MirrorImage<PassiveLowpass<false>>>,
                             entry<Slowed<WithRoot<Exact>>, PassiveHighpass<2>>);
    }
    return nullptr;
  }

  // A unit that sets the pole leaves the method only the choice of being passive.
  template <class Curve>
  static Entry one_pole_unit(const Settings& settings) {
    return settings.method == Method::passive ? passive_one_pole<WithRoot<Curve>>(settings.type)
                                              : plain_one_pole<Curve>(settings);
  }

  static Entry one_pole_coef(const Settings& settings) {
    if (settings.method == Method::passive) {
      return passive_one_pole<WithRoot<PositiveCoef>>(settings.type);
    }
    if (settings.has_fall) {
      return rise_and_fall<PositiveCoef>(settings.type);
    }
    return one_pole_type(settings.type, entry<SignedCoef<1>, WeightedOnePole<Level>>,
                         entry<SignedCoef<-1>, WeightedOnePole<Level>>,
                         entry<SignedCoef<1>, WeightedOnePole<InputLessLevel>>);
  }

  template <class Curve, class HighpassCurve = Curve>
  static Entry plain_one_pole(const Settings& settings) {
    return settings.has_fall ? rise_and_fall<Curve>(settings.type)
                             : one_pole_type(settings.type, entry<Curve, OnePole<Level>>,
                                             entry<HighpassCurve, MirrorImage<OnePole<Level>>>,
                                             entry<Curve, OnePole<InputLessLevel>>);
  }

  template <class Curve>
  static Entry passive_one_pole(Type type) {
    return one_pole_type(type, entry<Sagging<Curve>, PassiveLowpass<true>>,
                         entry<Sagging<Curve>, MirrorImage<PassiveLowpass<true>>>,
                         entry<Slowed<Curve>, PassiveHighpass<2>>);
  }

  template <class Curve>
  static Entry rise_and_fall(Type type) {
    return one_pole_type(type, entry<WithFall<Curve>, RiseAndFall<Level>>, nullptr,
                         entry<WithFall<Curve>, RiseAndFall<InputLessLevel>>);
  }

  static Entry one_pole_type(Type type, Entry lowpass, Entry highpass, Entry complement) {
    switch (type) {
      case Type::lowpass:
        return lowpass;
      case Type::highpass:
        return highpass;
      case Type::complement:
        return complement;
      case Type::allpass:
      case Type::lossless:
      case Type::lowshelf:
      case Type::highshelf:
      case Type::tilt:
        break;
    }
    return nullptr;
  }

  static Entry one_zero(const Settings& settings) {
    switch (settings.unit) {
      case Unit::hz:
      case Unit::normalized:
        return one_pole_type(settings.type, entry<LowpassZero, OneZero>,
                             entry<HighpassZero, OneZero>, nullptr);
      case Unit::coef:
        return entry<CoefZero, OneZero>;
      case Unit::tau:
      case Unit::t60:
      case Unit::linear:
      case Unit::radians:
      case Unit::samples:
        break;
    }
    return nullptr;
  }

  static Entry pole_zero(const Settings& settings) {
    switch (settings.unit) {
      case Unit::hz:
      case Unit::normalized:
        return pole_zero_type<Bilinear<Correction::none>, Bilinear<Correction::lowpass>,
                              Bilinear<Correction::highpass>, Centred<Type::lowshelf>,
                              Centred<Type::highshelf>, Centred<Type::allpass>>(settings.type);
      case Unit::tau:
      case Unit::t60:
        return pole_zero_type<Time>(settings.type);
      case Unit::coef:
        return pole_zero_type<BilinearCoef>(settings.type);
      case Unit::samples:
        return pole_zero_type<Delay>(settings.type);
      case Unit::linear:
      case Unit::radians:
        break;
    }
    return nullptr;
  }

  template <class Curve, class LowpassCurve = Curve, class HighpassCurve = Curve,
            class LowShelfCurve = Curve, class HighShelfCurve = Curve, class LosslessCurve = Curve>
  static Entry pole_zero_type(Type type) {
    switch (type) {
      case Type::lowpass:
        return entry<LowpassCurve, PoleZero<Level>>;
      case Type::highpass:
        return entry<HighpassCurve, PoleZero<InputLessLevel>>;
      case Type::allpass:
        return entry<Curve, PoleZero<Allpass>>;
      case Type::lossless:
        return entry<WithCoupling<LosslessCurve>, Lossless>;
      case Type::lowshelf:
        return entry<WithGain<LowShelfCurve>, LowShelf>;
      case Type::highshelf:
        return entry<WithGain<HighShelfCurve>, HighShelf>;
      case Type::tilt:
        return entry<WithGain<HighShelfCurve>, Tilt>;
      case Type::complement:
        break;
    }
    return nullptr;
  }

  static Entry dc_block(const Settings& settings) {
    switch (settings.unit) {
      case Unit::hz:
      case Unit::normalized:
        return dc_block_method<Bilinear<Correction::highpass>, Chamberlin, Puckette, BlockerRoot>(
            settings.method);
      case Unit::tau:
      case Unit::t60:
        return dc_block_method<Time, Time, Time, WithRoot<Time>>(settings.method);
      case Unit::coef:
        return dc_block_method<BilinearCoef, SignedCoef<1>, BilinearCoef, WithRoot<PositiveCoef>,
                               WeightedOnePole>(settings.method);
      case Unit::linear:
      case Unit::radians:
      case Unit::samples:
        break;
    }
    return nullptr;
  }

  template <class ExactCurve, class ChamberlinCurve, class PucketteCurve, class PassiveCurve,
            template <class> class ChamberlinSection = OnePole>
  static Entry dc_block_method(Method method) {
    switch (method) {
      case Method::exact:
        return entry<ExactCurve, PoleZero<InputLessLevel>>;
      case Method::chamberlin:
        return entry<ChamberlinCurve, ChamberlinSection<InputLessLevel>>;
      case Method::puckette:
        return entry<PucketteCurve, PoleZero<InputLessLevel>>;
      case Method::passive:
        return entry<Slowed<PassiveCurve>, PassiveHighpass<1>>;
    }
    return nullptr;
  }
};

FIRSTORDER_PATH_END
