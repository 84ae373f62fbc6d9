#include "harness/capi/session.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>

#include "harness/diagnosis/save_file.hpp"
#include "harness/diagnosis/screen.hpp"

namespace pixlock {
namespace {

constexpr const char* trace_variable = "PIXLOCK_TRACE_CYCLE";
constexpr const char* trace_file = "pixlock-firmware.fst";

thread_local std::string last_error;

// The firmware cannot be run again from here, so the user is told how to.
std::optional<TraceWindow> requested_trace() {
  const char* text = std::getenv(trace_variable);
  if (text == nullptr || *text == '\0') return std::nullopt;
  char* end = nullptr;
  const check::Cycle cycle = std::strtoull(text, &end, 10);
  if (*end != '\0') throw InputError(std::string(trace_variable) + " is not a number: " + text);
  return window_before(cycle, trace_file);
}

BoardSettings board_settings(const pixlock_options& options) {
  require_between("the port", options.port, PIXLOCK_SPI, PIXLOCK_UART);
  HostSettings host{.port = std::array{HostPort::spi, HostPort::i2c, HostPort::uart}[options.port],
                    .spi_mode = options.spi_mode,
                    .i2c_alternate = options.i2c_alternate != 0};
  if (options.rate_hz != 0) {
    *std::array{&host.spi_hz, &host.i2c_hz, &host.uart_baud}[options.port] = options.rate_hz;
  }
  validate(host);
  return {.seed = options.seed, .host = host, .trace = requested_trace()};
}

std::string mismatch_report(const check::Mismatch& mismatch, bool traced) {
  return mismatch_screen(mismatch) +
         (traced ? std::string("The waveform is in ") + trace_file
                 : std::string("For a waveform, run the firmware again with ") + trace_variable +
                       "=" + std::to_string(mismatch.cycle));
}

}  // namespace

pixlock_status report_failure(pixlock_board* board, bool quiet) noexcept {
  pixlock_status status = PIXLOCK_BAD_INPUT;
  try {
    throw;
  } catch (const check::MismatchError& error) {
    status = PIXLOCK_MISMATCH;
    last_error = mismatch_report(error.mismatch(), board != nullptr && board->settings.trace);
    if (board != nullptr && std::exchange(board->mismatch, error.mismatch())) quiet = true;
  } catch (const HostError& error) {
    status = PIXLOCK_NO_ANSWER;
    last_error = error.what();
    quiet = true;  // probing and polling are ordinary
  } catch (const std::exception& error) {
    last_error = error.what();
  }
  if (!quiet) std::fprintf(stderr, "pixlock: %s\n", last_error.c_str());
  return status;
}

void require_data(const char* name, const void* data, std::size_t count) {
  if (data == nullptr && count > 0) throw InputError(std::string(name) + " is NULL");
}

}  // namespace pixlock

pixlock_board::pixlock_board(const pixlock_options& options)
    : settings(pixlock::board_settings(options)),
      world(settings, options.free_running_camera != 0),
      host(world, settings.host, settings.seed),
      quiet(options.quiet != 0) {
  if (!quiet) {
    world.hints().print_with([](const std::string& line) { std::fputs(line.c_str(), stderr); });
  }
}

void pixlock_board::require_no_callback() const {
  if (!world.in_callback()) return;
  throw pixlock::InputError(
      "a sensor callback runs inside a transfer or a delay, so it cannot let time pass or close "
      "the board");
}

pixlock::Host& pixlock_board::host_on(pixlock::HostPort port) {
  require_no_callback();
  if (port == settings.host.port) return host;
  throw pixlock::InputError(std::string("this board is wired for ") +
                            std::array{"SPI", "I2C", "UART"}[static_cast<int>(settings.host.port)] +
                            ": the port is chosen in pixlock_open()'s options");
}

pixlock_status pixlock_open(const pixlock_options* options, pixlock_board** board) {
  const pixlock_options chosen = options != nullptr ? *options : pixlock_options{};
  try {
    pixlock::require_data("the place for the board", board);
    *board = nullptr;
    *board = new pixlock_board(chosen);
    return PIXLOCK_OK;
  } catch (...) {
    return pixlock::report_failure(nullptr, chosen.quiet != 0);
  }
}

pixlock_status pixlock_close(pixlock_board* board) {
  if (board == nullptr) return PIXLOCK_OK;
  if (board->world.in_callback()) {
    return pixlock::guarded(board, [&] { board->require_no_callback(); });
  }
  std::unique_ptr<pixlock_board> owned(board);
  const pixlock_status status = pixlock::guarded(board, [&] { board->world.finish(); });
  const bool quiet = board->quiet;
  try {
    board->world.close_record();
    const std::string stage = board->mismatch ? board->mismatch->stage : "chip";
    const bool traced = board->settings.trace.has_value();
    owned.reset();  // which completes the waveform
    if (traced) pixlock::write_save_file(pixlock::trace_file, stage);
    return status;
  } catch (...) {
    return status != PIXLOCK_OK ? status : pixlock::report_failure(nullptr, quiet);
  }
}

const char* pixlock_error() { return pixlock::last_error.c_str(); }
