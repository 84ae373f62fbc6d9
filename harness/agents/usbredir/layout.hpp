// The interfaces and endpoints that a configuration descriptor gives, for chosen alternate
// settings.
#pragma once

#include <map>

#include "cmodel/usb/control.hpp"

namespace pixlock {

struct UsbLayout {
  struct Interface {
    std::uint8_t number, its_class, subclass, protocol;
  };
  struct Endpoint {
    enum Type : std::uint8_t { control, isochronous, bulk, interrupt };
    Type type;
    int interface, packet_bytes, interval;
  };

  UsbLayout() = default;
  // An interface that `alternates` lacks has setting 0.
  UsbLayout(const model::Bytes& configuration, std::map<int, int> alternates);

  std::vector<Interface> interfaces;
  std::map<int, Endpoint> endpoints;  // by address
};

}  // namespace pixlock
