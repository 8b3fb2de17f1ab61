#include "modes/solution.hpp"

#include <cmath>
#include <limits>

#include "expansion/phase_model.hpp"
#include "modes/end_system.hpp"
#include "solve/end_rows.hpp"
#include "solve/matrices.hpp"

namespace toepeig::generator {
namespace {

/// The system is set up this far from the eigenvalue, in ranks, times s. The other vectors then show by as little, even
/// in the rows of an end that is held still.
constexpr double most_leak = 1e-19;
/// Newton's method doubles the digits with each step, so from any start that converges this is ample.
constexpr int most_steps = 12;

/// `with_digits`, for the types that a `LinearSystem` has.
template <class Job>
auto with_wide_digits(int digits, const Job& job) {
  return with_digits(digits, [&]<class F>(std::type_identity<F>) {
    return job(std::type_identity<std::conditional_t<std::is_same_v<F, Quad>, Float<76>, F>>());
  });
}

/// Seen from pi, every other entry changes sign.
std::vector<Rational> turned(std::vector<Rational> entries, std::size_t end, std::size_t first = 0) {
  for (std::size_t k = 0; k < entries.size(); ++k) entries[k] *= end == 1 && (first + k) % 2 == 1 ? -1 : 1;
  return entries;
}

template <class F>
class Superposition final : public Solution {
  using C = Complex<F>;

 public:
  /// The system is coupled, at `offset` below the cluster.
  Superposition(std::shared_ptr<const Superposer::Frame> frame, EndSystem<F> system, const Place& at, const F& offset,
                std::uint64_t count, std::uint64_t member)
      : frame_(std::move(frame)), system_(std::move(system)) {
    place = at;
    turned = frame_->end == 1;
    head = frame_->head + frame_->taps.size() - 1;
    for (const auto& pair : system_.pairs())
      roots.push_back({{to_float<Quad>(pair.z.real), to_float<Quad>(pair.z.imag)}, pair.wave});

    std::vector<std::vector<F>> response(system_.size(), std::vector<F>(system_.size()));
    for (std::size_t k = 0; k < response.size(); ++k) {
      response[k][k] = 1;
      const std::vector<F> unknowns = system_.solve(response[k]);
      response[k] = system_.rows(unknowns, 0, response.size() / 2, every_root);
      const std::vector<F> bottom = system_.rows(unknowns, 1, response.size() / 2, every_root);
      response[k].insert(response[k].end(), bottom.rbegin(), bottom.rend());
      if (offset < 0) std::ranges::for_each(response[k], [](F& entry) { entry = -entry; });
    }
    unknowns_ = system_.solve(load_for(response, abs(offset), count, member));
    take_ends();
    const bool even_size = place.parity == 1 || place.parity == 2;  // the two ranks add up to n + 1
    const std::array<Quad, 2> of_ends = witnesses();
    if (sign_of<Quad>({of_ends[0]}, {turned && even_size ? -of_ends[1] : of_ends[1]}) < 0) {
      for (F& unknown : unknowns_) unknown = -unknown;
      take_ends();
    }
  }

  /// From two neighbouring rows, since sin(a + s) = sin(a) cos(s) + cos(a) sin(s).
  void take_wave(const Quad& wave_shift) {
    shift = wave_shift;
    const auto& pairs = system_.pairs();
    const std::vector<F> rows = filtered(unknowns_, 0, head + 2, [&](std::size_t root) { return pairs[root].wave; });
    const C& z = std::ranges::find(pairs, true, &EndSystem<F>::Pair::wave)->z;
    const auto sine = to_float<Quad>(rows[head]);
    const auto cosine = to_float<Quad>((rows[head + 1] - rows[head] * z.real) / z.imag);
    amplitude = sqrt(sine * sine + cosine * cosine);
    phase = (atan2(sine, cosine) - s() * (head + 1)) / pi<Quad>();
  }

  [[nodiscard]] Part part(const std::vector<std::size_t>& of_roots, int centre, const Quad& unit,
                          bool spans) const override {
    const auto scale = to_float<F>(1 / unit);
    std::vector<C> q{{1}};
    const auto multiply = [&](const C& z) {
      const C w = centre == 0 ? z : scale * (F(-1) + F(centre) * z);
      q.insert(q.begin(), C{});
      for (std::size_t a = 0; a + 1 < q.size(); ++a) q[a] = q[a] - w * q[a + 1];
    };
    for (const std::size_t root : of_roots) {
      multiply(system_.pairs()[root].z);
      if (spans) multiply(inverse(system_.pairs()[root].z));
    }
    Part result;
    for (std::size_t a = 0; a + 1 < q.size(); ++a) result.q.push_back(to_float<Quad>(q[a].real));
    for (std::size_t end = 0; end < 2; ++end) {
      std::vector<F> rows = filtered(spans ? unknowns_ : system_.own(unknowns_, end), end, head + result.q.size(),
                                     [&](std::size_t root) { return std::ranges::count(of_roots, root) != 0; });
      // Each pass applies w to the sequence.
      for (; rows.size() > head; rows.pop_back()) {
        result.start.at(end).push_back(to_float<Quad>(rows[head]));
        for (std::size_t k = head; k + 1 < rows.size(); ++k)
          rows[k] = centre == 0 ? rows[k + 1] : (centre * rows[k + 1] - rows[k]) * scale;
      }
    }
    return result;
  }

 private:
  static bool every_root(std::size_t /*root*/) { return true; }

  /// The first rows of x = Q' y from an end.
  template <class Counts>
  [[nodiscard]] std::vector<F> filtered(const std::vector<F>& unknowns, std::size_t end, std::size_t count,
                                        const Counts& counts) const {
    const std::vector<F> taps = to_floats<F>(frame_->taps);
    const std::vector<F> y = system_.rows(unknowns, end, count + taps.size() - 1, counts);
    std::vector<F> x(count);
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t r = 0; r < taps.size() && (end == 0 || r <= i); ++r)
        x[i] += taps[r] * y[end == 0 ? i + r : i - r];
    }
    return x;
  }

  void take_ends() {
    const auto count =
        std::min(head + frame_->m + frame_->spare_rows, static_cast<std::size_t>(1 / (2 * place.h) + 0.25));
    for (std::size_t end = 0; end < 2; ++end) {
      ends.at(end).clear();
      for (const F& entry : filtered(unknowns_, end, count, every_root)) ends.at(end).push_back(to_float<Quad>(entry));
    }
  }

  std::shared_ptr<const Superposer::Frame> frame_;
  EndSystem<F> system_;
  std::vector<F> unknowns_;
};

template <class F>
void couple(EndSystem<F>& system, const Place& place, const F& intervals, const F& shift, bool coupled) {
  const bool odd_rank = (place.parity >> static_cast<unsigned>(place.side)) % 2 != 0;
  const Complex<F> turn = F(odd_rank ? -1 : 1) * exponential(Complex<F>{0, pi<F>() * shift});
  system.couple(intervals, place.parity == 1 || place.parity == 2, turn, coupled);
}

template <class F>
F f_at(const Superposer::Frame& frame, const F& s) {
  const F half_chord = sin(s / 2);
  const F v = 4 * half_chord * half_chord;
  return horner(to_floats<F>(frame.symbols[0]), v) / horner(to_floats<F>(frame.symbols[1]), v);
}

/// The digits that finding the roots at frequency s loses: powers of v cancel by up to one a degree.
double lost_in_roots(const Superposer::Frame& frame, double s) {
  return static_cast<double>(frame.m) + frame.flatness * std::log10(4 / s);
}

/// The sequences of a shared zero differ by powers of h at an end, and are as much larger at the other.
double lost_in_shared(const Superposer::Frame& frame, const Place& place) {
  const auto shared = static_cast<double>(std::ranges::max(frame.reduced.shared));
  return std::max(0.0, 4 * shared - 2) * -std::log10(static_cast<double>(place.h));
}

}  // namespace

std::array<Quad, 2> Solution::witnesses() const {
  return {witness_of(ends[0], turned ? -1 : 1), witness_of(ends[1], turned ? -1 : 1)};
}

int Solution::mirror() const {
  Quad sum = 0;
  for (std::size_t a = 0; a < ends[0].size(); ++a) sum += ends[0][a] * ends[1][a];
  return sum < 0 ? -alternation() : alternation();
}

Superposer::Frame::Frame(const BandedTwin& twin, int side)
    : end(end_of(twin.profile, side)),
      reduced(twin.pencil, static_cast<int>(end)),
      corners(twin.pencil.corners),
      taps(turned(twin.taps, end)),
      m(twin.pencil.bandwidth()),
      head(std::max({m, corners[0].size(), corners[1].size()}) - m),
      spare_rows(twin.pencil.has_corners() && twin.taps.size() == 1 ? witness_rows : 0),
      flatness(twin.profile.ends.at(end).near_flatness) {
  for (std::size_t k = 0; k < 2; ++k) {
    rows.at(k) = turned((k == 0 ? twin.pencil.l : twin.pencil.g).entries(m + 1, 1), end);
    symbols.at(k) = from_first_row(turned((k == 0 ? twin.pencil.l : twin.pencil.g).row(), end));
    for (std::size_t a = 0; a < corners.at(k).size(); ++a) {
      for (Block* change : {&corners.at(k).l, &corners.at(k).g}) (*change)[a] = turned((*change)[a], end, a);
    }
  }
  const Polynomial common = common_factor(symbols[0], symbols[1]);
  for (Polynomial& symbol : symbols) symbol = divide(symbol, common);
  const Matrices with = matrices_at(twin.pencil, max_size, 24);
  const Matrices without = matrices_at(twin.pencil.toeplitz(), max_size, 24);
  corner_digits = digits_of(std::max(with.l_norm - without.l_norm, with.g_norm - without.g_norm)) - 1;
}

Superposer::Superposer(const BandedTwin& twin, int side) : frame_(std::make_shared<Frame>(twin, side)) {}

std::uint64_t Superposer::least_size() const { return 2 * (frame_->head + frame_->taps.size()) + 3 * frame_->m; }

int Superposer::corner_digits() const { return frame_->corner_digits; }

double Superposer::slowest_decay(double s) const {
  return with_wide_digits(static_cast<int>(30 + lost_in_roots(*frame_, s)), [&]<class F>(std::type_identity<F>) {
    double slowest = HUGE_VAL;
    const EndSystem<F> system(*frame_, f_at(*frame_, F(s)));
    for (const auto& pair : system.pairs()) {
      if (!pair.wave && !pair.unit) slowest = std::min(slowest, static_cast<double>(-log(norm(pair.z)) / 2));
    }
    return slowest;
  });
}

std::shared_ptr<const Solution> Superposer::solve(const Place& place, const Cluster& cluster,
                                                  std::uint64_t member) const {
  const int digits =
      cluster.working_digits() + static_cast<int>(static_cast<double>(frame_->m) + lost_in_shared(*frame_, place));
  return with_wide_digits(digits, [&]<class F>(std::type_identity<F>) -> std::shared_ptr<const Solution> {
    EndSystem<F> system(*frame_, to_float<F>(cluster.value - cluster.offset));
    const F intervals = F(cluster.n) + 1;
    std::optional<F> shift;
    for (const auto& pair : system.pairs()) {
      if (pair.wave)
        shift = atan2(pair.z.imag, pair.z.real) * intervals / pi<F>() - to_float<F>(round(place.u / place.h));
    }
    couple(system, place, intervals, shift.value_or(0), true);
    auto solution = std::make_shared<Superposition<F>>(frame_, std::move(system), place, to_float<F>(cluster.offset),
                                                       cluster.count, member);
    if (shift) solution->take_wave(to_float<Quad>(*shift));
    return solution;
  });
}

std::shared_ptr<const Solution> Superposer::solve(const Place& place, const Quad& shift, bool coupled) const {
  const auto s = static_cast<double>(pi<Quad>() * (place.u + shift * place.h));
  if (!(s > 0)) return nullptr;
  const double nearness = most_leak * s * std::pow(10.0, -std::min(frame_->corner_digits, 200));
  // The determinant is a difference of terms that is `nearness` of them, and must keep as many digits itself.
  const double digits = -std::log10(nearness * most_leak) + 4 - std::log10(static_cast<double>(place.h)) +
                        lost_in_roots(*frame_, s) + lost_in_shared(*frame_, place) + frame_->corner_digits;
  return with_wide_digits(
      static_cast<int>(digits), [&]<class F>(std::type_identity<F>) -> std::shared_ptr<const Solution> {
        const auto h = to_float<F>(place.h);
        const auto system_at = [&](const F& at, const EndSystem<F>* nearby) {
          EndSystem<F> system(*frame_, f_at(*frame_, pi<F>() * (to_float<F>(place.u) + at * h)), nearby);
          couple(system, place, 1 / h, at, coupled);
          return system;
        };
        auto root = to_float<F>(shift);
        for (int step = 0; step < most_steps && abs(to_float<Quad>(root) - shift) < 1; ++step) {
          const F below = root - nearness;
          EndSystem<F> system = system_at(below, nullptr);
          if (std::ranges::count(system.pairs(), true, &EndSystem<F>::Pair::wave) != 1) break;
          const EndSystem<F> above = system_at(root + nearness, &system);
          const F fraction = system.determinant() / (system.determinant() - above.determinant());
          root = below + 2 * nearness * fraction;
          if (!(abs(fraction) < 4)) continue;
          const F offset = fraction * (above.x() - system.x());
          auto solution = std::make_shared<Superposition<F>>(frame_, std::move(system), place, offset, 1, 0);
          solution->take_wave(to_float<Quad>(root));
          return solution;
        }
        return nullptr;
      });
}

}  // namespace toepeig::generator
