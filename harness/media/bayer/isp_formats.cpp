// open_frames(), of frame_reader.hpp: whether a file is a raw or a scene, and of which format.
#include <algorithm>

#include "harness/base/text.hpp"
#include "harness/media/bayer/frame_reader.hpp"
#include "harness/media/memory_text.hpp"
#include "harness/media/pnm_parser.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

bool has_extension(const ByteSource& source, std::initializer_list<std::string_view> extensions) {
  return std::ranges::count(extensions, extension_of(source)) != 0;
}

// Fujifilm, Sigma, Minolta, Panasonic, Olympus and Canon.
bool has_camera_header(std::string_view head) {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::size_t, std::string_view>, 9> magics{{{0, "FUJIFILM"},
                                                                            {0, "FOVb"},
                                                                            {0, "\0MRM\0"sv},
                                                                            {0, "IIU\0"sv},
                                                                            {0, "IIRO\x08"},
                                                                            {0, "IIRS\x08"},
                                                                            {0, "MMOR\0"sv},
                                                                            {4, "ftypcrx "},
                                                                            {6, "HEAPCCDR"}}};
  return std::ranges::any_of(magics, [&](const auto& magic) {
    return head.size() > magic.first && head.substr(magic.first).starts_with(magic.second);
  });
}

// LibRaw is not asked, since it also takes some ordinary TIFFs, and may be absent.
bool is_camera_tiff(ByteSource& source) {
  constexpr std::size_t subfile_type = 254, photometric = 262, subdirectories = 330,
                        dng_version = 50706;
  constexpr std::size_t filter_array = 32803;
  if (source.peek(10).ends_with("CR") ||
      has_extension(source,
                    {"3fr", "arw", "dcr", "dng", "erf", "iiq", "kdc", "mos", "nef", "pef", "srw"}))
    return true;
  const std::string_view bytes = source.load(max_tiff_bytes, "a TIFF");
  const std::span tiff(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  const bool begins_with_preview =
      tiff_tag(tiff, subfile_type) == 1 && tiff_tag(tiff, subdirectories);
  return begins_with_preview || tiff_tag(tiff, dng_version) ||
         tiff_tag(tiff, photometric) == filter_array;
}

bool is_pgm_raw(ByteSource& source, const IspInputOptions& options) {
  constexpr std::size_t longest_header = 1 << 20;
  const PnmParser pnm(ByteSource::holding(std::string(source.peek(longest_header)), source.name()));
  return pnm.channels() == 1 && !pnm.bitmap() && (pnm.white() > 255 || options.bayer);
}

}  // namespace

std::unique_ptr<FrameReader> open_frames(ByteSource source, const IspInputOptions& options) {
  const std::string head(source.peek(4096));
  if (head.starts_with("v/1\x01")) return open_exr(std::move(source), options);
  if (has_camera_header(head) || (looks_like_tiff(head) && is_camera_tiff(source)))
    return open_camera_raw(std::move(source), options);
  if (looks_like_pnm(head) && is_pgm_raw(source, options))
    return open_pgm_raw(std::move(source), options);

  const bool named_raw = has_extension(source, {"raw", "bin", "bayer"});
  if (has_known_header(head) || !(named_raw || options.bayer || options.bits))
    return open_picture_scenes(std::move(source), options);
  // A flat raw can look like text, so its name is believed.
  if (const std::string text = text_head(head);
      !named_raw && !text.empty() && is_memory_text(text, extension_of(source)))
    source.refuse("it is text, but a Bayer raw must be a PGM or a binary file");
  return open_headerless(std::move(source), options);
}

}  // namespace pixlock
