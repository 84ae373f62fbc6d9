#include "harness/designs/chip/decode.hpp"

#include <fmt/format.h>

#include "cmodel/buffer/dump.hpp"
#include "harness/base/error.hpp"
#include "harness/designs/chip/stored_files.hpp"
#include "harness/run/interrupt.hpp"

namespace pixlock {
namespace {

constexpr std::size_t max_dump_bytes = std::size_t{2} << 30;

}  // namespace

DecodeResult decode_dump(const std::filesystem::path& dump, const std::filesystem::path& out,
                         const std::optional<model::Format>& raw_format) {
  const std::string bytes = read_file(dump == "-" ? "/dev/stdin" : dump, max_dump_bytes);
  model::DumpReader reader({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()},
                           raw_format);
  OutputFolder folder(out, is_frame_file);
  FrameFiles frames(folder, {});
  DecodeResult result;
  while (const auto entry = reader.next()) {
    throw_if_interrupted();
    frames.add(entry->rebuilt);
    if (!entry->rebuilt.problem.empty()) result.damage.push_back(entry->rebuilt.problem);
  }
  result.frames = frames.count();
  if (result.frames == 0) {
    const std::string why = !result.damage.empty() ? ": " + result.damage[0]
                            : bytes.empty()        ? ": the file is empty"
                                                   : " before the zero qword that ends it";
    throw InputError(fmt::format("{}: no whole frame{}", dump.string(), why));
  }
  frames.commit();
  folder.commit();
  return result;
}

}  // namespace pixlock
