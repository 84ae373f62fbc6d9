#include "harness/agents/usbredir/socket.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "harness/base/error.hpp"

namespace pixlock {
namespace {

int moved(ssize_t count) {
  if (count > 0) return int(count);
  return count < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
}

}  // namespace

UnixServer::UnixServer(std::string path) : path_(std::move(path)) {
  sockaddr_un address{.sun_family = AF_UNIX};
  if (path_.size() >= sizeof address.sun_path) {
    throw InputError(fmt::format("the socket's path has {} bytes, and Linux allows {}",
                                 path_.size(), sizeof address.sun_path - 1));
  }
  path_.copy(address.sun_path, path_.size());
  listener_ = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (listener_ >= 0 &&
      bind(listener_, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0 &&
      listen(listener_, 1) == 0)
    return;
  const std::string why =
      errno == EADDRINUSE ? "it exists already; remove it, or name another" : std::strerror(errno);
  close(listener_);
  throw InputError(fmt::format("cannot make the socket {}: {}", path_, why));
}

UnixServer::~UnixServer() {
  if (client_ >= 0) close(client_);
  close(listener_);
  unlink(path_.c_str());
}

void UnixServer::wait() {
  constexpr int milliseconds = 100;
  pollfd wanted{client_ >= 0 ? client_ : listener_, POLLIN};
  if (poll(&wanted, 1, milliseconds) > 0 && client_ < 0)
    client_ = accept4(listener_, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC);
}

int UnixServer::read(std::uint8_t* bytes, int most) const {
  return client_ < 0 ? 0 : moved(recv(client_, bytes, most, 0));
}

int UnixServer::write(const std::uint8_t* bytes, int most) const {
  return client_ < 0 ? 0 : moved(send(client_, bytes, most, MSG_NOSIGNAL));
}

}  // namespace pixlock
