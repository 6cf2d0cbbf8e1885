// Which curve and which section the settings mean. A new method is one more case here.
#pragma once

#include "design/curves.h"
#include "design/sections.h"
#include "firstorder/settings.h"

FIRSTORDER_PATH_BEGIN

// Every function returns Maker::make<Curve, Section>().
template <class Maker>
class Catalogue {
 public:
  static auto look_up(const Settings& settings) {
    switch (settings.family) {
      case Family::onepole:
        return one_pole(settings, settings.type);
      case Family::onezero:
        return one_zero(settings);
      case Family::dcblock:
        return settings.method == Method::chamberlin ? one_pole(settings, Type::complement)
                                                     : pole_zero(settings);
      default:
        return pole_zero(settings);
    }
  }

 private:
  template <class Curve, class Section>
  static auto make() {
    return Maker::template make<Curve, Section>();
  }

  static auto one_pole(const Settings& settings, Type type) {
    switch (settings.unit) {
      case Unit::tau:
      case Unit::t60:
        return one_pole_type<Time, Time>(type);
      case Unit::linear:
        return one_pole_type<Linear, Linear>(type);
      case Unit::radians:
        return one_pole_type<Radians, Radians>(type);
      case Unit::coef:
        return signed_one_pole(type);
      default:
        return one_pole_method(settings.method, type);
    }
  }

  static auto one_pole_method(Method method, Type type) {
    switch (method) {
      case Method::chamberlin:
        return one_pole_type<Chamberlin>(type);
      case Method::puckette:
        return one_pole_type<Puckette>(type);
      default:
        return one_pole_type<Exact>(type);
    }
  }

  template <class Curve, class HighpassCurve = Mirrored<Curve>>
  static auto one_pole_type(Type type) {
    switch (type) {
      case Type::highpass:
        return make<HighpassCurve, MirroredOnePole>();
      case Type::complement:
        return make<Curve, OnePole<InputLessLevel>>();
      default:
        return make<Curve, OnePole<Level>>();
    }
  }

  static auto signed_one_pole(Type type) {
    switch (type) {
      case Type::highpass:
        return make<Coef<-1>, SignedOnePole<Level>>();
      case Type::complement:
        return make<Coef<1>, SignedOnePole<InputLessLevel>>();
      default:
        return make<Coef<1>, SignedOnePole<Level>>();
    }
  }

  static auto one_zero(const Settings& settings) {
    if (settings.unit == Unit::coef) {
      return make<CoefZero, OneZero>();
    }
    return settings.type == Type::highpass ? make<HighpassZero, OneZero>()
                                           : make<LowpassZero, OneZero>();
  }

  static auto pole_zero(const Settings& settings) {
    switch (settings.unit) {
      case Unit::tau:
      case Unit::t60:
        return pole_zero_type<Time>(settings.type);
      case Unit::coef:
        return pole_zero_type<Coef<1>>(settings.type);
      default:
        return pole_zero_type<Bilinear, CentredShelf<Type::lowshelf>,
                              CentredShelf<Type::highshelf>>(settings.type);
    }
  }

  template <class Curve, class LowShelfCurve = WithShelfGain<Curve>,
            class HighShelfCurve = LowShelfCurve>
  static auto pole_zero_type(Type type) {
    switch (type) {
      case Type::highpass:
        return make<Curve, PoleZero<InputLessLevel>>();
      case Type::allpass:
        return make<Curve, PoleZero<Allpass>>();
      case Type::lossless:
        return make<WithCoupling<Curve>, Lossless>();
      case Type::lowshelf:
        return make<LowShelfCurve, LowShelf>();
      case Type::highshelf:
        return make<HighShelfCurve, HighShelf>();
      default:
        return make<Curve, PoleZero<Level>>();
    }
  }
};

FIRSTORDER_PATH_END
