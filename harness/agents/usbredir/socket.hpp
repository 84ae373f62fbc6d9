// A Unix socket for one client. Nothing blocks but wait().
#pragma once

#include <cstdint>
#include <string>

namespace pixlock {

class UnixServer {
 public:
  // Throws InputError.
  explicit UnixServer(std::string path);
  UnixServer(const UnixServer&) = delete;
  UnixServer& operator=(const UnixServer&) = delete;
  ~UnixServer();

  // For the client or its bytes, a tenth of a second at most.
  void wait();
  // The bytes moved, which may be none; -1 once the client has gone.
  int read(std::uint8_t* bytes, int most) const;
  int write(const std::uint8_t* bytes, int most) const;

 private:
  std::string path_;
  int listener_ = -1, client_ = -1;
};

}  // namespace pixlock
