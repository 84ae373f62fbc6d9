// What stands behind a pixlock_board, and the guard that keeps exceptions out of C.
#pragma once

#include <optional>

#include "harness/base/error.hpp"
#include "harness/capi/pixlock/firmware.h"
#include "harness/capi/world.hpp"

struct pixlock_board {
  explicit pixlock_board(const pixlock_options& options);

  // For calls that take time. Throws InputError inside a sensor callback.
  void require_no_callback() const;
  // The host, if the board is wired for `port`. Throws InputError if not, and as the above does.
  pixlock::Host& host_on(pixlock::HostPort port);

  pixlock::BoardSettings settings;
  pixlock::World world;
  pixlock::Host host;
  bool quiet;
  bool selected = false;
  std::optional<pixlock::check::Mismatch> mismatch;
};

namespace pixlock {

// Call from a catch block. Notes the exception for pixlock_error(), and in `board` if that is
// given.
pixlock_status report_failure(pixlock_board* board, bool quiet) noexcept;

template <class Action>
pixlock_status guarded(pixlock_board* board, Action action) noexcept {
  try {
    if (board == nullptr) throw InputError("the board is NULL: pixlock_open() makes one");
    if (board->mismatch) throw check::MismatchError(*board->mismatch);
    action();
    board->world.report_bad_picture();
    return PIXLOCK_OK;
  } catch (...) {
    return report_failure(board, board != nullptr && board->quiet);
  }
}

// Throws InputError, naming the argument.
void require_data(const char* name, const void* data, std::size_t count = 1);

}  // namespace pixlock
