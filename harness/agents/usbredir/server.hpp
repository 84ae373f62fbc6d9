// Plugs the camera into a virtual machine. qemu's usb-redir sends transfers over a Unix socket, and
// the pin-level host carries them out.
#pragma once

#include "harness/agents/usb/driver.hpp"

namespace pixlock {

// Returns when the client disconnects. `is_busy` is called several times a second, and may throw.
// Simulated time stands still while it is false and the client asks for nothing.
// Throws InputError for a bad path or client, and if pixlock was built without libusbredirparser.
void serve_usbredir(const std::string& path, UsbHost& host, CameraListener& listener,
                    const std::function<bool()>& is_busy);

}  // namespace pixlock
