// pixlock._native, which is internal: the package in python/pixlock is the interface.
#include <cstring>
#include <string>

#include "harness/base/error.hpp"
#include "harness/python/casters.hpp"

namespace pixlock::python {
namespace {

// A message may hold a file name that is not UTF-8, which pybind11's register_exception rejects.
template <class Error>
void bind_error(pybind11::module_& module, const std::string& name, PyObject* base,
                const char* doc) {
  static PyObject* type =
      PyErr_NewExceptionWithDoc(("pixlock." + name).c_str(), doc, base, nullptr);
  module.attr(name.c_str()) = pybind11::handle(type);
  pybind11::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
      const auto text = pybind11::reinterpret_steal<pybind11::object>(
          PyUnicode_DecodeUTF8(error.what(), std::strlen(error.what()), "replace"));
      PyErr_SetObject(type, text.ptr());
    }
  });
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  module.attr("VERSION") = PIXLOCK_VERSION;
  bind_error<InputError>(module, "InputError", PyExc_ValueError,
                         "A file or a setting that cannot be used.");
  bind_error<BoardMismatch>(module, "MismatchError", PyExc_RuntimeError,
                            "On a Board, the RTL and the model differ. The message is the report.");
  bind_error<NoAnswer>(module, "NoAnswerError", PyExc_OSError,
                       "Nothing acknowledged an I2C transfer.");
  bind_stages(module);
  bind_files(module);
  bind_compare(module);
  bind_run(module);
  bind_board(module);
}

}  // namespace pixlock::python
