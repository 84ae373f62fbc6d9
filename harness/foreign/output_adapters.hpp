// The Adapters, by what the RTL gives.
#pragma once

#include "harness/foreign/input_adapter.hpp"

namespace pixlock {

// The stage's own items, or for `sync` two at once.
std::unique_ptr<Adapter> item_adapter(const Pins& pins);
// The model's bits or bytes, in any pieces.
std::unique_ptr<Adapter> repacking_adapter(const Pins& pins);
// JPEG files, or their scans, which need not be the model's. The checker is a file_checker().
std::unique_ptr<Adapter> file_adapter(const Pins& pins);

// The bits of an output item for which the RTL has no port.
inline std::uint64_t absent_bits(const Pins& pins) {
  std::uint64_t bits = 0;
  for (const sim::StreamField& field : pins.stage.ports.out.fields) {
    if (!pins.rtl.find(field.port).exists() && field.name != "count") bits |= field.slice.mask();
  }
  return bits;
}

}  // namespace pixlock
