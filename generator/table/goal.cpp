#include "table/goal.hpp"

#include <fmt/format.h>

#include <limits>

#include "expansion/listing.hpp"
#include "symbol/corners.hpp"

namespace toepeig::generator {
namespace {

constexpr std::uint64_t max_narrow_size = (1U << 24U) - 1;

struct TypeFacts {
  const char* name;
  double epsilon;
  double smallest;
  double largest;
};

TypeFacts facts_of(NumberType type) {
  using wide = std::numeric_limits<double>;
  using narrow = std::numeric_limits<float>;
  if (type == NumberType::float64) return {"double", wide::epsilon(), wide::min(), wide::max()};
  if (type == NumberType::float32) return {"float", narrow::epsilon(), narrow::min(), narrow::max()};
  return {"q31", 0x1p-31, 0x1p-900, 0x1p900};
}

void set_range(Goal& goal, const Request& request, std::uint64_t default_min_n) {
  const std::uint64_t limit = goal.type == NumberType::float64 ? max_size : max_narrow_size;
  goal.sizes = request.sizes;
  std::ranges::sort(goal.sizes);
  goal.sizes.erase(std::unique(goal.sizes.begin(), goal.sizes.end()), goal.sizes.end());
  if (goal.sizes.empty()) {
    goal.max_n = request.max_n.value_or(std::max(limit, request.min_n.value_or(1)));
    goal.min_n = request.min_n.value_or(default_min_n <= goal.max_n ? default_min_n : 1);
  } else {
    if (request.min_n || request.max_n) {
      throw BadInput("`sizes` lists every n of the table; drop `min_n` and `max_n`",
                     {{"min_n", std::nullopt}, {"max_n", std::nullopt}});
    }
    goal.min_n = goal.sizes.front();
    goal.max_n = goal.sizes.back();
  }
  if (goal.min_n == 0 || goal.max_n == 0) throw BadInput("a matrix has at least one row; use a size of 1 or more");
  if (goal.min_n > goal.max_n) {
    throw BadInput(fmt::format("`min_n={}` is above `max_n={}`; swap them", goal.min_n, goal.max_n),
                   {{"min_n", std::to_string(goal.max_n)}, {"max_n", std::to_string(goal.min_n)}});
  }
  if (goal.max_n > max_size) {
    throw BadInput(
        fmt::format("n = {} is past the limit; use at most {}", goal.max_n, max_size),
        goal.sizes.empty() && goal.min_n <= max_size ? Advice{{"max_n", std::to_string(max_size)}} : Advice());
  }
  if (goal.max_n > limit) {
    throw Unservable(fmt::format("a {} table reaches n = {}, not {}; use a smaller n or `type=double`",
                                 facts_of(goal.type).name, limit, goal.max_n),
                     other_type(request, NumberType::float64));
  }
}

using Range = std::array<Real, 2>;

/// The smallest and largest eigenvalues at size n. Without corners they enclose those of every smaller size.
Range extremes(const Pencil& pencil, const Profile& profile, std::uint64_t n) {
  const Listing listing(pencil, profile, n, 6);
  Range values;
  listing.stream(0, 1, [&](const Rational& value) { values[0] = to_float<Real>(value); });
  listing.stream(n - 1, 1, [&](const Rational& value) { values[1] = to_float<Real>(value); });
  return values;
}

/// With outliers. They change quickly while the two ends feel each other, and then smoothly in log n.
Range widened_by_corners(Range range, const Goal& goal, const Pencil& pencil, const Profile& profile) {
  std::vector<std::uint64_t> sizes = goal.sizes;
  for (std::uint64_t n = goal.min_n; goal.sizes.empty() && n < goal.max_n;) {
    sizes.push_back(n);
    n += n < goal.min_n + 16 ? 1 : (n < 4096 ? n / 2 : 15 * n);
  }
  sizes.push_back(goal.max_n);
  std::vector<Range> ranges(sizes.size());
  parallel_for(sizes.size(), [&](std::size_t k) { ranges[k] = extremes(pencil, profile, sizes[k]); });
  for (const Range& at : ranges) range = {std::min(range[0], at[0]), std::max(range[1], at[1])};
  return range;
}

void set_scale(Goal& goal, const Pencil& pencil, const Profile& profile, const Request& request) {
  const TypeFacts type = facts_of(goal.type);
  Range range{profile.low, profile.high};
  const bool bounded = isfinite(profile.low) && isfinite(profile.high);
  if (!bounded && goal.type == NumberType::q31 && !request.max_n && goal.sizes.empty()) {
    throw Unservable(
        "f is unbounded, so the one scale of a q31 table would round all but the largest eigenvalues to 0; "
        "bound them with `max_n` or `sizes`, or use `type=float`",
        other_type(request, NumberType::float32));
  }
  if (!bounded) range = extremes(pencil, profile, goal.max_n);
  if (pencil.has_corners()) range = widened_by_corners(range, goal, pencil, profile);
  const Real largest = std::max(abs(range[0]), abs(range[1]));
  const auto holds = [&](const TypeFacts& facts) {
    return largest * (1 + 1e-5) <= facts.largest && (largest == 0 || largest >= facts.smallest / facts.epsilon);
  };
  if (!holds(type)) {
    const bool as_double = goal.type == NumberType::float32 && holds(facts_of(NumberType::float64));
    throw Unservable(fmt::format("the largest eigenvalue is about {}, and {} cannot hold it to full precision; "
                                 "scale the symbol{}{}",
                                 to_decimal(to_rational(largest), 3), type.name, bounded ? "" : ", lower `max_n`",
                                 as_double ? " or use `type=double`" : ""),
                     as_double ? other_type(request, NumberType::float64) : Advice());
  }
  const bool by_entries = profile.kind == SymbolClass::entries;
  const bool changes_sign =
      (!by_entries && profile.changes_sign()) || ((by_entries || pencil.has_corners()) && range[0] < 0 && range[1] > 0);
  goal.relative = !changes_sign;
  goal.floor = type.smallest;
  if (goal.type == NumberType::q31) {
    frexp(largest * (1 + 1e-5), &goal.exponent);
    goal.floor = std::ldexp(1.0, goal.exponent);
    goal.exponent -= 31;
    if (!changes_sign) goal.sign = range[0] < 0 ? -1 : 1;
  } else if (changes_sign && (bounded || by_entries)) {
    goal.floor = static_cast<double>(largest);
  } else if (changes_sign) {  // max |f| is infinite; the smallest matrix of two rows or more tells the size of f away
                              // from its poles
    const Range typical = extremes(pencil, profile, std::max<std::uint64_t>(2, pencil.least_size));
    goal.floor = static_cast<double>(std::max(abs(typical[0]), abs(typical[1])));
  }
}

void set_bound(Goal& goal, const Pencil& pencil, const Profile& profile, const Request& request) {
  const double epsilon = facts_of(goal.type).epsilon;
  const bool fixed = goal.type == NumberType::q31;
  goal.default_bound = (fixed ? 4 : default_bound_in_eps(pencil, profile)) * epsilon;
  goal.bound = request.tolerance.value_or(goal.default_bound);
  if (fixed && request.tolerance) goal.bound *= goal.bound >= 1 ? epsilon : 0.5;  // max |f| is at least half the floor
  if (!(goal.bound > 0 && goal.bound < 1)) {
    throw BadInput(fixed
                       ? "`tolerance` must be a fraction of max |f|, or a number of units in the last place below 2^31"
                       : "`tolerance` must be above 0 and below 1; it is a relative error, such as 1e-9");
  }
  if (goal.bound < epsilon / 2) {
    throw Unservable(fmt::format("rounding to {} alone can exceed that tolerance; use `tolerance={}` or more",
                                 facts_of(goal.type).name, goal.tolerance_for(0)),
                     {{"tolerance", fmt::format("{}", goal.tolerance_for(0))}});
  }
}

}  // namespace

int default_bound_in_eps(const Pencil& pencil, const Profile& profile) {
  if (pencil.least_size > 1 || (pencil.has_corners() && pencil.penalty == 0)) return 8;
  const int power = std::max(std::abs(profile.ends[0].power), std::abs(profile.ends[1].power));
  return profile.kind == SymbolClass::degenerate || (profile.kind == SymbolClass::dense && power > 2) ? 8 : 4;
}

Advice other_type(const Request& request, NumberType type) {
  Advice advice{{"type", facts_of(type).name}};
  if (request.tolerance >= 1.0) advice["tolerance"] = std::nullopt;  // in units of q31
  if (request.exhaustive && type == NumberType::float64) advice["exhaustive"] = std::nullopt;
  return advice;
}

Advice default_method() { return {{"method", std::nullopt}, {"n1", std::nullopt}, {"levels", std::nullopt}}; }

double round_up_to_two_digits(double x) {
  const double step = std::pow(10.0, std::floor(std::log10(x)) - 1);
  return std::stod(fmt::format("{:.2g}", std::ceil(x / step) * step));
}

double Goal::tolerance_for(double error) const { return round_up_to_two_digits((default_bound + 2 * error) * unit()); }

double Goal::epsilon() const { return facts_of(type).epsilon; }

double Goal::largest() const { return facts_of(type).largest; }

double Goal::absolute_error() const { return floor > facts_of(type).smallest ? round(Quad(floor) * bound) : 0; }

double Goal::round(const Quad& value, int extra_bits) const {
  if (type == NumberType::float64) return mpfr_get_d(value.backend().data(), MPFR_RNDN);
  if (type == NumberType::float32) return mpfr_get_flt(value.backend().data(), MPFR_RNDN);
  return static_cast<double>(boost::multiprecision::round(ldexp(value, extra_bits - exponent))) + 0.0;
}

Goal make_goal(const Pencil& pencil, const Profile& profile, const Request& request) {
  Goal goal;
  goal.type = request.type;
  const auto above_coarse_grid = static_cast<std::uint64_t>(std::max(request.n1.value_or(default_n1), 0)) + 1;
  set_range(goal, request, request.method == Method::nas ? above_coarse_grid + pencil.penalty : pencil.least_size);
  const bool raisable = goal.sizes.empty() && pencil.least_size <= goal.max_n;
  check_size(pencil, goal.min_n, raisable ? Advice{{"min_n", std::to_string(pencil.least_size)}} : Advice());
  set_bound(goal, pencil, profile, request);
  set_scale(goal, pencil, profile, request);
  return goal;
}

}  // namespace toepeig::generator
