// The parts of toepeig._core; _core.pyi lists them. Arrays cross as plain buffers, so any version of NumPy serves.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <span>
#include <stdexcept>

namespace toepeig::generator {

void bind_pencil(pybind11::module_& core);
void bind_table(pybind11::module_& core);

/// The entries of a flat array of T, which last as long as `view`.
template <class T>
std::span<T> entries_of(const pybind11::buffer_info& view) {
  if (view.ndim != 1 || view.itemsize != sizeof(T) || (view.size > 1 && view.strides[0] != sizeof(T)))
    throw std::logic_error("toepeig._core needs a flat array of the right type");
  return {static_cast<T*>(view.ptr), static_cast<std::size_t>(view.size)};
}

}  // namespace toepeig::generator
