#include "scoreboards/differential/ref_huffman.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {
namespace {

struct RefHuffmanChecker final : PlainChecker<check::RefHuffmanScoreboard> {
  using PlainChecker::PlainChecker;
  void start(const StreamFrame& frame) override { board.start(frame.number, frame.format); }
  bool at_rest() const override { return board.finished(); }
};

void corrupt(model::Bytes& scan, Random& random) {
  const int place = random.between(0, static_cast<int>(scan.size()) - 1);
  switch (random.between(0, 5)) {
    case 0:
      scan[place] ^= 1 << random.between(0, 7);
      break;
    case 1:
      scan.resize(random.percent(50) ? place + 1 : std::max<std::size_t>(scan.size() - 1, 1));
      break;
    case 2:
      scan.insert(scan.begin() + place,
                  {0xFF, random.pick<std::uint8_t>({0xD9, 0xFF, 0x01, 0x80})});
      break;
    case 3:
      scan.insert(scan.begin() + place, {0xFF, 0, 0xFF, 0, 0xFF, 0});
      break;
    case 4:
      scan.resize(place + 1);
      scan.back() = 0xFF;
      break;
    default:
      std::generate(scan.begin() + place, scan.end(), [&] { return random.byte(); });
  }
}

// In words of four bytes, or with `random` of any size.
Words scan_words(const model::Bytes& scan, Random* random) {
  Words words;
  for (std::size_t next = 0; next < scan.size();) {
    const int wanted = random != nullptr && random->percent(30) ? random->between(1, 3) : 4;
    const int count = std::min<std::size_t>(wanted, scan.size() - next);
    std::uint32_t data = 0;
    for (int lane = 0; lane < 4; ++lane) data = data << 8 | (lane < count ? scan[next++] : 0xFF);
    words.push_back(check::sized_word(data, count, next == scan.size()));
  }
  return words;
}

void fill_ref_huffman(StreamFrame& frame, const FillOptions& options) {
  const Blocks blocks = levels_of(frame, options);
  model::Bytes scan = packed(code_items(blocks, {0, frame.format}));  // with no restart markers
  if (options.may_damage && options.random->percent(25)) corrupt(scan, *options.random);
  frame.in = scan_words(scan, options.random);
  frame.out = check::RefHuffmanScoreboard::decode(scan, frame.format);
  frame.gives_output = !frame.out.empty();
}

}  // namespace

Stage ref_huffman_stage(const sim::StagePorts& ports) {
  return {.ports = ports,
          .fill = fill_ref_huffman,
          .checker = make_checker<RefHuffmanChecker>,
          .samplings = {"422", "mono"},
          .largest = {640, 480},
          .pace = Pace::reset_each,
          .bins = {"ref_huffman"}};
}

}  // namespace pixlock
