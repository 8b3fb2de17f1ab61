// Pencil in, verified table of vectors out.
#pragma once

#include "table/generate.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {

/// Of a vector's largest component, in the type's eps.
inline constexpr int vector_bound_in_eps = 32;

/// Both throw Unservable if vectors cannot be had as asked, and take moments.
void check_vectors(const Pencil& pencil, const Profile& profile, const Request& request);
void check_room_for_vectors(const Goal& goal);

/// For the range and the type of the eigenvalues' goal. Throws Unservable rather than return a table that missed its
/// bound.
VerifiedVectors make_vectors(const Pencil& pencil, const Profile& profile, const Goal& goal, const Progress& progress);

}  // namespace toepeig::generator
