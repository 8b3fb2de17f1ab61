#include "table/each_size.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "table/goal.hpp"
#include "table/store.hpp"
#include "table/vectors.hpp"

namespace toepeig::generator {
namespace {

struct Member {
  Pencil pencil;
  Profile profile;
  Request request;
  Goal goal;
};

/// `next` has one size, above those of `table`.
void append(Table& table, const Table& next) {
  table.sizes.push_back({next.sizes.front().n, static_cast<std::uint32_t>(table.stored.size())});
  table.stored.insert(table.stored.end(), next.stored.begin(), next.stored.end());
  table.layout.max_n = next.layout.max_n;
  ++table.layout.size_count;
  if (table.layout.sign != next.layout.sign) table.layout.sign = 0;
}

template <class Verified>
void append_checked(Verified& all, const Verified& next) {
  append(all.table, next.table);
  all.bound = std::max(all.bound, next.bound);
  all.error = std::max(all.error, next.error);
  all.exact_up_to = std::max(all.exact_up_to, next.exact_up_to);
  all.checks.insert(all.checks.end(), next.checks.begin(), next.checks.end());
}

}  // namespace

VerifiedTable generate_each_size(const std::function<Pencil(std::uint64_t)>& pencil_at, const Request& request,
                                 const Progress& progress) {
  std::vector<Member> members;
  for (const std::uint64_t n : std::set(request.sizes.begin(), request.sizes.end())) {
    Member& member = members.emplace_back(Member{pencil_at(n), {}, request, {}});
    member.profile = classify(member.pencil);
    member.request.sizes = {n};
    member.goal = make_goal(member.pencil, member.profile, member.request);
  }
  Goal whole = std::ranges::max(members, {}, [](const Member& member) { return member.goal.exponent; }).goal;
  whole.sizes = request.sizes;
  check_room_for_sizes(whole);
  if (request.vectors) check_room_for_vectors(whole);

  VerifiedTable all;
  for (auto& [pencil, profile, own_request, goal] : members) {
    if (goal.type == NumberType::q31) {  // one scale serves them all
      goal.exponent = whole.exponent;
      goal.floor = whole.floor;
    }
    VerifiedTable next = generate(pencil, profile, own_request, goal, progress);
    if (all.table.sizes.empty()) {
      all = std::move(next);
      continue;
    }
    append_checked(all, next);
    all.relative = all.relative && next.relative;
    all.complete.back().last = goal.max_n;
    all.model_checked_up_to = std::max(all.model_checked_up_to, next.model_checked_up_to);
    if (next.model_checked_up_to != 0) all.method = next.method;
    if (!all.vectors || !next.vectors) continue;
    append_checked(*all.vectors, *next.vectors);
    all.vectors->table.whole_below = goal.max_n + 1;
  }
  return all;
}

}  // namespace toepeig::generator
