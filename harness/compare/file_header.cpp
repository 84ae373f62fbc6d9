#include "harness/compare/file_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "cmodel/jpeg/markers.hpp"

namespace pixlock {

FileHeader::Codes FileHeader::Codes::standard(bool ac, bool chroma) {
  const model::HuffmanTable& table = ac ? model::ac_table(chroma) : model::dc_table(chroma);
  return {table.counts, {table.values.begin(), table.values.end()}};
}

std::string FileHeader::sampling() const {
  if (components.size() < 3) return "grey";
  const auto [across, down] = components[1].step;
  if (down > 2 || 4 % across != 0) return fmt::format("chroma of {}x{} pixels", across, down);
  return fmt::format("4:{}:{}", 4 / across, down == 1 ? 4 / across : 0);
}

std::optional<std::size_t> header_end(FileBytes stream) {
  for (std::size_t at = 0; at + 1 < stream.size();) {
    const int code = stream[at + 1];
    if (stream[at] != 0xFF || code < model::marker::sof0) return at;
    if (code == 0xFF || (code == model::marker::soi && at == 0)) {
      at += code == 0xFF ? 1 : 2;
    } else if (code >= model::marker::rst0 && code <= model::marker::sos) {
      return at;
    } else {
      if (at + 3 >= stream.size()) break;
      at += 2 + (stream[at + 2] << 8 | stream[at + 3]);
    }
  }
  return {};
}

std::optional<std::size_t> file_end(FileBytes stream) {
  for (std::size_t at = header_end(stream).value_or(stream.size()); at + 1 < stream.size(); ++at) {
    if (stream[at] == 0xFF && stream[at + 1] == model::marker::eoi) return at + 2;
  }
  return {};
}

namespace compare {
namespace {

namespace marker = model::marker;

class SegmentReader {
 public:
  SegmentReader(FileBytes file, std::size_t& at, FileHeader& header)
      : file_(file), at_(at), header_(header) {}

  std::vector<int> read(Size due, const FileHeader& earlier) {
    if (at_ == 0 && (byte() != 0xFF || byte() != marker::soi))
      refuse("it does not begin with FF D8, so it is no JPEG file");
    for (;; at_ = end_) {
      open_segment();
      if (code_ == marker::sos) return read_scan_header(earlier);
      if (code_ == marker::dqt) {
        while (at_ < end_) read_steps();
      } else if (code_ == marker::dht) {
        while (at_ < end_) read_codes();
      } else if (code_ == marker::dri) {
        header_.restart_interval = word();
      } else if (code_ < marker::rst0 && code_ != 0xC8) {
        read_frame(due);
      } else {
        check_colours();
        continue;
      }
      require_end();
    }
  }

 private:
  [[noreturn]] void fail_ended(std::string expected) const {
    throw Break{Break::Kind::ended, file_.size(), std::move(expected), "the end of the file"};
  }
  // These blame the latest byte.
  [[noreturn]] void fail(Break::Kind kind, std::string expected, std::string actual) const {
    throw Break{kind, std::max<std::size_t>(at_, 1) - 1, std::move(expected), std::move(actual)};
  }
  [[noreturn]] void refuse(std::string why) const {
    fail(Break::Kind::unsupported, "a sequential, Huffman-coded JPEG of 8 bits", std::move(why));
  }
  int within(int value, int low, int high, const char* what) const {
    if (value >= low && value <= high) return value;
    fail(Break::Kind::header, fmt::format("{} from {} to {}", what, low, high),
         std::to_string(value));
  }
  void require_end() const {
    if (at_ == end_) return;
    fail(Break::Kind::header, "the end of segment " + marker_name(code_),
         fmt::format("its length counts {} more", end_ - at_));
  }

  int byte() {
    if (at_ >= file_.size()) fail_ended("more of the header");
    if (at_ == end_)
      fail(Break::Kind::header, "more of segment " + marker_name(code_), "its length ends it here");
    return file_[at_++];
  }
  int word() {
    const int high = byte();
    return high << 8 | byte();
  }

  void open_segment() {
    end_ = SIZE_MAX;
    if (const int first = byte(); first != 0xFF)
      fail(Break::Kind::header, "FF, which begins a segment", fmt::format("{:02X}", first));
    do code_ = byte();
    while (code_ == 0xFF);
    if (code_ < marker::sof0 || (code_ >= marker::rst0 && code_ <= marker::eoi))
      fail(Break::Kind::header, "a segment of the header", marker_name(code_));
    const int length = within(word(), 2, 65535, "a segment's length");
    end_ = at_ + length - 2;
    if (end_ > file_.size())
      fail_ended(fmt::format("segment {} of {} bytes", marker_name(code_), length));
  }

  void read_steps() {
    const int kind = byte();
    const bool wide = within(kind >> 4, 0, 1, "a table's precision") == 1;
    const int table = within(kind & 15, 0, 3, "a table's number");
    FileHeader::Steps steps;
    for (auto& step : steps) step = within(wide ? word() : byte(), 1, wide ? 65535 : 255, "a step");
    header_.tables[table] = steps;
  }

  void read_codes() {
    const int kind = byte();
    const int table = within(kind & 15, 0, 3, "a Huffman table's number");
    const int ac = within(kind >> 4, 0, 1, "a Huffman table's class");
    FileHeader::Codes codes;
    int unused = 1;
    for (std::uint8_t& count : codes.counts) {
      count = within(byte(), 0, 2 * unused, "a number of Huffman codes");
      unused = 2 * unused - count;
    }
    codes.values.resize(std::accumulate(codes.counts.begin(), codes.counts.end(), 0));
    for (std::uint8_t& value : codes.values) value = byte();
    header_.codes[4 * ac + table] = std::move(codes);
  }

  // Adobe's APP14 ends with the colour transform.
  void check_colours() {
    adobe_rgb_ |= code_ == 0xEE && end_ - at_ == 12 && file_[at_] == 'A' && file_[end_ - 1] == 0;
  }

  void read_frame(Size due) {
    if (code_ > 0xC8) refuse("it is arithmetic-coded");
    if (code_ == 0xC2) refuse("it is progressive");
    if (code_ > 0xC2) refuse("it is lossless or hierarchical");
    if (!header_.components.empty()) fail(Break::Kind::header, "one SOF segment", "a second one");
    const int bits = byte();
    if (bits == 12) refuse("its samples have 12 bits");
    if (bits != 8) fail(Break::Kind::header, "samples of 8 bits", std::to_string(bits));
    header_.size.height = word();
    header_.size.width = word();
    if (header_.size != due) {
      fail(Break::Kind::size, to_string(due) + ", the size of the source", to_string(header_.size));
    }
    const std::size_t count = byte();
    if (count == 4 && end_ - at_ == 12) refuse("it has four components, as CMYK does");
    if (count != 1 && count != 3)
      fail(Break::Kind::header, "1 or 3 components", std::to_string(count));
    std::vector<FileHeader::Component> components(count);
    Size mcu;
    for (FileHeader::Component& component : components) {
      component.id = byte();
      const int both = byte();
      component.factors = {within(both >> 4, 1, 4, "a sampling factor"),
                           within(both & 15, 1, 4, "a sampling factor")};
      component.table = within(byte(), 0, 3, "a table's number");
      mcu = {std::max(mcu.width, component.factors.width),
             std::max(mcu.height, component.factors.height)};
    }
    for (FileHeader::Component& component : components) {
      const auto [across, down] = component.factors;
      if (mcu.width % across != 0 || mcu.height % down != 0)
        refuse("its sampling factors are not whole multiples of each other");
      component.step = {mcu.width / across, mcu.height / down};
    }
    header_.components = std::move(components);
  }

  std::vector<int> read_scan_header(const FileHeader& earlier) {
    if (header_.components.empty()) fail(Break::Kind::header, "a SOF segment", marker_name(code_));
    if (adobe_rgb_ && header_.components.size() == 3) refuse("it holds RGB, not YCbCr");
    const bool abbreviated = header_.tables == FileHeader().tables;
    if (abbreviated) header_.tables = earlier.tables;
    for (int i = 0; abbreviated && i < 8; ++i) {
      if (!header_.codes[i]) header_.codes[i] = earlier.codes[i];
    }
    std::vector<int> scanned(within(byte(), 1, header_.components.size(), "a count of components"));
    for (int& index : scanned) index = read_scan_component();
    at_ = std::min(at_ + 3, end_);  // decoders ignore these in a sequential scan
    require_end();
    return scanned;
  }

  int read_scan_component() {
    const int id = byte();
    const auto component = std::ranges::find_if(header_.components, [id](const auto& candidate) {
      return candidate.id == id && candidate.steps[0] == 0;
    });
    if (component == header_.components.end())
      fail(Break::Kind::header, "the id of a component that is yet to come", std::to_string(id));
    const std::optional<FileHeader::Steps>& steps = header_.tables[component->table];
    if (!steps)
      fail(Break::Kind::header, fmt::format("a DQT with table {}", component->table), "none");
    const int both = byte();
    component->dc = codes(false, both >> 4);
    component->ac = codes(true, both & 15);
    component->steps = *steps;
    return component - header_.components.begin();
  }

  FileHeader::Codes codes(bool ac, int table) const {
    const auto& given = header_.codes[4 * ac + within(table, 0, 3, "a Huffman table's number")];
    if (!given && table > 1)
      fail(Break::Kind::header, fmt::format("a DHT with table {}", table), "none");
    return given ? *given : FileHeader::Codes::standard(ac, table == 1);
  }

  FileBytes file_;
  std::size_t& at_;
  FileHeader& header_;
  std::size_t end_ = SIZE_MAX;  // of the segment
  int code_ = 0;
  bool adobe_rgb_ = false;
};

}  // namespace

std::string marker_name(int code) {
  const std::string bytes = fmt::format("FF {:02X}", code);
  if (code >> 3 == marker::rst0 >> 3) return fmt::format("{} (RST{})", bytes, code & 7);
  return code == marker::eoi ? bytes + " (EOI)" : bytes;
}

std::vector<int> read_segments(FileBytes file, std::size_t& at, Size due, const FileHeader& earlier,
                               FileHeader& header) {
  return SegmentReader(file, at, header).read(due, earlier);
}

}  // namespace compare
}  // namespace pixlock
