#pragma once

#include "expansion/model.hpp"
#include "solve/solver.hpp"

namespace toepeig::generator {

inline std::unique_ptr<Model> nas_model(const Pencil&, const Profile&, const Solver&, int, int, const Progress&) {
  throw Unservable("NAS is not implemented yet");
}

}  // namespace toepeig::generator
