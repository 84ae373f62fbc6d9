// The firmware interface, call for call. python/pixlock/_board.py is where each is described.
#include <pixlock/firmware.h>

#include <exception>
#include <mutex>
#include <string>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/capi/session.hpp"
#include "harness/python/casters.hpp"

namespace pixlock::python {
namespace {

void throw_unless_ok(pixlock_status status) {
  if (status == PIXLOCK_BAD_INPUT) throw InputError(pixlock_error());
  if (status == PIXLOCK_MISMATCH) throw BoardMismatch(pixlock_error());
  if (status == PIXLOCK_NO_ANSWER) throw NoAnswer(pixlock_error());
}

// Through sys.stderr, which a notebook or a test may have replaced.
void print_hint(const std::string& line) {
  const pybind11::gil_scoped_acquire gil;
  PySys_FormatStderr("%s", line.c_str());
}

class FirmwareBoard {
 public:
  FirmwareBoard(int port, int rate_hz, int spi_mode, bool i2c_alternate, std::uint64_t seed,
                bool free_running_camera, bool quiet) {
    // Failures become exceptions, so only hints are printed.
    const pixlock_options options{pixlock_port(port), rate_hz, spi_mode, i2c_alternate, 1, seed,
                                  free_running_camera};
    throw_unless_ok(pixlock_open(&options, &board_));
    if (!quiet) board_->world.hints().print_with(print_hint);
  }
  FirmwareBoard(const FirmwareBoard&) = delete;
  FirmwareBoard& operator=(const FirmwareBoard&) = delete;
  ~FirmwareBoard() { pixlock_close(board_); }

  // With the GIL released, only the lock keeps a second thread out. A callback comes back in.
  template <class Function, class... Arguments>
  void call(Function function, Arguments... arguments) {
    const std::lock_guard lock(mutex_);
    if (board_ == nullptr) throw InputError("the board is closed");
    const pixlock_status status = function(board_, arguments...);
    if (raised_ && status != PIXLOCK_MISMATCH) std::rethrow_exception(std::exchange(raised_, {}));
    throw_unless_ok(status);
  }

  void close() {
    const std::lock_guard lock(mutex_);
    if (board_ != nullptr) board_->require_no_callback();
    set_callback(pybind11::handle());
    throw_unless_ok(pixlock_close(std::exchange(board_, nullptr)));
  }

  void on_sensor_write(const pybind11::object& callback) {
    const pixlock_sensor_callback function = callback.is_none() ? nullptr : call_back;
    const pybind11::gil_scoped_release released;
    call([&](pixlock_board* raw) {
      set_callback(callback);
      return pixlock_on_sensor_write(raw, function, this);
    });
  }

 private:
  void set_callback(pybind11::handle callback) {
    const pybind11::gil_scoped_acquire gil;
    callback_ = pybind11::reinterpret_borrow<pybind11::object>(callback);
  }

  // An exception waits for the end of the transfer or delay, which must not be left half done.
  static void call_back(void* context, int bus, std::uint16_t address, std::uint16_t value) {
    FirmwareBoard& board = *static_cast<FirmwareBoard*>(context);
    const pybind11::gil_scoped_acquire gil;
    std::exception_ptr first = std::exchange(board.raised_, {});
    try {
      const pybind11::object callback = board.callback_;  // it may replace itself
      callback(bus, address, value);
    } catch (...) {
      if (!first) first = std::current_exception();
    }
    board.raised_ = first;
  }

  std::recursive_mutex mutex_;
  pybind11::object callback_;
  std::exception_ptr raised_;
  pixlock_board* board_ = nullptr;
};

// The method for a call that has no results.
template <class... Arguments>
auto as_method(pixlock_status (*function)(pixlock_board*, Arguments...)) {
  return [function](FirmwareBoard& board, Arguments... arguments) {
    board.call(function, arguments...);
  };
}

model::Bytes spi_transfer(FirmwareBoard& board, model::Bytes bytes) {
  board.call(pixlock_spi_transfer, bytes.data(), bytes.data(), bytes.size());
  return bytes;
}

model::Bytes i2c_transfer(FirmwareBoard& board, int address, const model::Bytes& out,
                          std::size_t count) {
  model::Bytes in(count);
  board.call(pixlock_i2c_transfer, address, out.data(), out.size(), in.data(), in.size());
  return in;
}

void uart_write(FirmwareBoard& board, const model::Bytes& out) {
  board.call(pixlock_uart_write, out.data(), out.size());
}

model::Bytes uart_read(FirmwareBoard& board, std::size_t count, std::uint32_t timeout_us) {
  model::Bytes in(count);
  board.call([&](pixlock_board* raw) {
    const pixlock_status status = pixlock_uart_read(raw, in.data(), in.size(), timeout_us, &count);
    return status == PIXLOCK_NO_ANSWER ? PIXLOCK_OK : status;
  });
  in.resize(count);
  return in;
}

bool uart_flow(FirmwareBoard& board, bool host_ready) {
  int chip_ready = 0;
  board.call(pixlock_uart_flow, host_ready, &chip_ready);
  return chip_ready != 0;
}

std::uint64_t time_us(FirmwareBoard& board) {
  std::uint64_t time = 0;
  board.call([&](pixlock_board* raw) {
    time = pixlock_time_us(raw);
    return PIXLOCK_OK;
  });
  return time;
}

void show(FirmwareBoard& board, const model::Picture& picture) {
  const model::Bytes samples = interleave(picture);
  board.call(pixlock_show, samples.data(), samples.size());
}

void speak(FirmwareBoard& board, const model::Bytes& pcm) {
  board.call(pixlock_speak, reinterpret_cast<const std::int16_t*>(pcm.data()), pcm.size() / 2);
}

int sensor_get(FirmwareBoard& board, int bus, std::uint16_t address) {
  std::uint16_t value = 0;
  board.call(pixlock_sensor_get, bus, address, &value);
  return value;
}

std::tuple<int, int, bool> outputs(FirmwareBoard& board) {
  std::uint8_t gpio = 0;
  std::uint8_t driven = 0;
  int led = 0;
  board.call(pixlock_outputs, &gpio, &driven, &led);
  return {gpio, driven, led != 0};
}

}  // namespace

void bind_board(pybind11::module_& module) {
  pybind11::class_<FirmwareBoard>(module, "Board")
      .def(pybind11::init<int, int, int, bool, std::uint64_t, bool, bool>())
      .def("close", &FirmwareBoard::close, WithoutGil())
      .def("spi_transfer", spi_transfer, WithoutGil())
      .def("spi_select", as_method(pixlock_spi_select), WithoutGil())
      .def("i2c_transfer", i2c_transfer, WithoutGil())
      .def("uart_write", uart_write, WithoutGil())
      .def("uart_read", uart_read, WithoutGil())
      .def("uart_flow", uart_flow, WithoutGil())
      .def("delay_us", as_method(pixlock_delay_us), WithoutGil())
      .def("time_us", time_us, WithoutGil())
      .def("power", as_method(pixlock_power), WithoutGil())
      .def("camera", as_method(pixlock_camera), WithoutGil())
      .def("show_file", as_method(pixlock_show_file), WithoutGil())
      .def("show", show, WithoutGil())
      .def("speak_file", as_method(pixlock_speak_file), WithoutGil())
      .def("speak", speak, WithoutGil())
      .def("aux_adc", as_method(pixlock_aux_adc), WithoutGil())
      .def("sensor", as_method(pixlock_sensor), WithoutGil())
      .def("sensor_set", as_method(pixlock_sensor_set), WithoutGil())
      .def("sensor_get", sensor_get, WithoutGil())
      .def("on_sensor_write", &FirmwareBoard::on_sensor_write)
      .def("gpio", as_method(pixlock_gpio), WithoutGil())
      .def("outputs", outputs, WithoutGil())
      .def("record_pins", as_method(pixlock_record_pins), WithoutGil());
}

}  // namespace pixlock::python
