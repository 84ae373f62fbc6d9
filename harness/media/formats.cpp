// open_reader(), of reader.hpp: which format a file has.
#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "harness/base/text.hpp"
#include "harness/media/layout_guess.hpp"
#include "harness/media/memory_text.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

using namespace std::string_view_literals;

constexpr const char* readable_formats = "PNG, JPEG, BMP, TIFF, PNM or Y4M";
constexpr std::string_view png_magic = "\x89PNG\r\n\x1A\n";
constexpr std::string_view y4m_magic = "YUV4MPEG2";

struct ForeignFormat {
  std::size_t offset;
  std::string_view magic;
  const char* what;
  const char* cure = nullptr;  // ffmpeg, if there is no other
};

constexpr std::array<ForeignFormat, 22> foreign_formats{{
    {0, "GIF87a", "a GIF file"},
    {0, "GIF89a", "a GIF file"},
    {0, "P7\nWIDTH", "a PAM file"},
    {0, "v/1\x01", "an OpenEXR file"},
    {8, "WEBP", "a WebP file"},
    {8, "AVI ", "an AVI file"},
    {4, "ftyphei", "a HEIC file"},
    {4, "ftypavif", "an AVIF file"},
    {4, "ftyp", "an MP4 or QuickTime file"},
    {4, "jP  \r\n", "a JPEG 2000 file"},
    {0, "\x1A\x45\xDF\xA3", "a Matroska or WebM file"},
    {0, "OggS", "an Ogg file"},
    {8, "WAVE", "a sound, not a picture", "give it with --audio"},
    {0, "version https://", "a Git LFS pointer", "run git lfs pull"},
    {0, "\xFF\xFEP\0"sv, "a PNM saved as UTF-16", "save it as ASCII"},
    {0, "\x93NUMPY", "a NumPy array", "write its samples alone, with tofile()"},
    {0, "%PDF-", "a PDF file", "export a page as PNG"},
    {0, "PK\x03\x04", "a ZIP archive", "unpack it"},
    {0, "\x1F\x8B\x08", "a gzip file", "unpack it"},
    {0, "\xFD\x37zXZ", "an xz file", "unpack it"},
    {0, "7z\xBC\xAF", "a 7-Zip archive", "unpack it"},
    {0, "\177ELF", "a program", "give a picture"},
}};

bool has_at(std::string_view head, std::size_t offset, std::string_view magic) {
  return head.size() > offset && head.substr(offset).starts_with(magic);
}

void refuse_if_foreign(const ByteSource& source, std::string_view head) {
  for (const ForeignFormat& format : foreign_formats) {
    if (!has_at(head, format.offset, format.magic)) continue;
    source.refuse(
        format.cure != nullptr
            ? fmt::format("it is {}; {}", format.what, format.cure)
            : fmt::format("it is {}, which pixlock does not read. Pipe it in: {} | pixlock run -",
                          format.what, ffmpeg_command));
  }
}

// By the length of its second header.
bool looks_like_bmp(std::string_view head) {
  return head.starts_with("BM") && has_at(head, 15, "\0\0\0"sv) &&
         contains("\x0C\x28\x34\x38\x40\x6C\x7C", head.substr(14, 1));
}

// A network camera's stream begins with the headers of its first part.
bool looks_like_jpeg(std::string_view head) {
  const std::size_t start = head.find("\xFF\xD8\xFF");
  return start == 0 || (start < head.size() && contains(head.substr(0, start), "image/jpeg"));
}

// Null if it has none of these headers.
std::unique_ptr<PictureReader> open_by_weak_header(ByteSource& source, std::string_view head,
                                                   JpegClaim claim) {
  if (looks_like_jpeg(head)) return open_jpeg(std::move(source), claim);
  if (looks_like_pnm(head)) return open_pnm(std::move(source));
  if (looks_like_tiff(head)) return open_tiff(std::move(source));
  refuse_if_foreign(source, head);
  return nullptr;
}

std::unique_ptr<PictureReader> open_guessed(ByteSource source, Size size) {
  checked_size(source, size.width, size.height);
  const std::string_view head = source.peek(guess_bytes(size));
  LayoutQuestion question{size, byte_layouts(), &raw_layout("uyvy"), source.remaining()};
  if (head.size() < guess_bytes(size)) question.length = head.size();
  const LayoutAnswer answer = guess_layout(head, question);
  if (answer.layout == nullptr) source.refuse(answer.why);
  return open_raw(std::move(source), size, *answer.layout,
                  describe_guess(*answer.layout, answer.why));
}

}  // namespace

bool looks_like_pnm(std::string_view head) {
  if (head.starts_with("\xEF\xBB\xBF")) head.remove_prefix(3);
  return head.size() >= 3 && head[0] == 'P' && head[1] >= '1' && head[1] <= '6' &&
         contains(" \t\r\n#", head.substr(2, 1));
}

bool looks_like_tiff(std::string_view head) {
  return std::ranges::count(std::array{"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv},
                            head.substr(0, 4)) != 0;
}

bool has_known_header(std::string_view head) {
  return head.starts_with(png_magic) || head.starts_with(y4m_magic) || looks_like_bmp(head) ||
         looks_like_jpeg(head) || looks_like_pnm(head) || looks_like_tiff(head) ||
         std::ranges::any_of(foreign_formats, [&](const ForeignFormat& format) {
           return has_at(head, format.offset, format.magic);
         });
}

std::string extension_of(const ByteSource& source) {
  return lower_case(std::filesystem::path(source.name()).extension().string()).erase(0, 1);
}

std::unique_ptr<PictureReader> open_reader(ByteSource source, const InputOptions& options) {
  const std::string head(source.peek(4096));
  if (head.empty()) source.refuse("it is empty");
  if (head.starts_with(png_magic)) return open_png(std::move(source));
  if (head.starts_with(y4m_magic)) return open_y4m(std::move(source));
  if (looks_like_bmp(head)) return open_bmp(std::move(source));

  const std::string extension = extension_of(source);
  const RawLayout* given = find_raw_layout(options.raw);
  const RawLayout* named = given != nullptr ? given : find_raw_layout(extension);
  // Raw samples can begin like a header by chance, so a file said to be raw is believed.
  const bool whole_uyvy =
      options.size && (extension == "yuv" || extension == "raw") &&
      source.remaining().value_or(0) % raw_layout("uyvy").frame_bytes(*options.size) == 0;
  if (!options.size || (named == nullptr && !whole_uyvy)) {
    const bool stream = options.raw == mjpeg_name || extension == "mjpeg" || extension == "mjpg";
    const bool still = extension == "jpg" || extension == "jpeg";
    const JpegClaim claim = stream ? JpegClaim::stream : still ? JpegClaim::still : JpegClaim::none;
    if (auto reader = open_by_weak_header(source, head, claim)) return reader;
  }
  if (const std::string text = text_head(head); !text.empty()) {
    if (is_memory_text(text, extension)) return open_memory(std::move(source), options.size, named);
    if (named == nullptr && !whole_uyvy) {
      source.refuse(
          "it is text, but not a $readmemh, .coe or .mif file. A logic analyser's capture must be "
          "a "
          "file, not a pipe, and is for `pixlock run` and `pixlock encode`");
    }
  }
  if (!options.size) {
    source.refuse(
        fmt::format("it is not a {} file. If it holds raw samples, state their size, as in "
                    "--size 640x480",
                    readable_formats));
  }
  if (named == nullptr) return open_guessed(std::move(source), *options.size);
  return open_raw(std::move(source), *options.size, *named,
                  given != nullptr ? "" : describe_guess(*named, "by its name"));
}

}  // namespace pixlock
