// How bytes and pictures cross between Python and C++: as copies, so that a call can let go of the
// GIL. NumPy is left to python/pixlock, because pybind11 before 2.12 misreads NumPy 2's arrays.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <stdexcept>
#include <tuple>
#include <vector>

#include "cmodel/picture.hpp"

namespace pixlock::python {

using WithoutGil = pybind11::call_guard<pybind11::gil_scoped_release>;

struct BoardMismatch : std::runtime_error {
  using std::runtime_error::runtime_error;
};
struct NoAnswer : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void bind_board(pybind11::module_& module);
void bind_stages(pybind11::module_& module);
void bind_files(pybind11::module_& module);
void bind_compare(pybind11::module_& module);
void bind_run(pybind11::module_& module);

}  // namespace pixlock::python

namespace pybind11::detail {

// From any contiguous buffer, and to `bytes`.
template <>
struct type_caster<pixlock::model::Bytes> {
  PYBIND11_TYPE_CASTER(pixlock::model::Bytes, const_name("bytes"));

  bool load(handle source, bool /*convert*/) {
    Py_buffer view;
    if (PyObject_GetBuffer(source.ptr(), &view, PyBUF_SIMPLE) != 0) {
      PyErr_Clear();
      return false;
    }
    const auto* first = static_cast<const std::uint8_t*>(view.buf);
    value.assign(first, first + view.len);
    PyBuffer_Release(&view);
    return true;
  }

  static handle cast(const pixlock::model::Bytes& source, return_value_policy, handle) {
    return bytes(reinterpret_cast<const char*>(source.data()), source.size()).release();
  }
};

// (width, height, sampling, [planes])
template <>
struct type_caster<pixlock::model::Picture> {
  PYBIND11_TYPE_CASTER(pixlock::model::Picture, const_name("Planes"));

  bool load(handle source, bool /*convert*/) {
    auto [width, height, sampling, planes] =
        source.cast<std::tuple<int, int, int, std::vector<pixlock::model::Bytes>>>();
    if (width < 1 || height < 1 || sampling < 0 || sampling > 2) return false;
    value = pixlock::model::blank_picture({width, height, pixlock::model::Sampling(sampling)});
    if (planes.size() != value.planes.size()) return false;
    for (std::size_t i = 0; i < planes.size(); ++i) {
      if (planes[i].size() != value.planes[i].samples.size()) return false;
      value.planes[i].samples = std::move(planes[i]);
    }
    return true;
  }

  static handle cast(const pixlock::model::Picture& source, return_value_policy, handle) {
    list planes;
    for (const pixlock::model::Plane& plane : source.planes) planes.append(plane.samples);
    const pixlock::model::Format& format = source.format;
    return pybind11::make_tuple(format.width, format.height, int(format.sampling), planes)
        .release();
  }
};

}  // namespace pybind11::detail
