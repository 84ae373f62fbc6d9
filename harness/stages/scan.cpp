#include "harness/stages/scan.hpp"

#include "cmodel/jpeg/markers.hpp"
#include "harness/stages/directed.hpp"
#include "scoreboards/jpeg/packer.hpp"

namespace pixlock {
namespace {

Blocks placed(Blocks blocks, const model::Format& format) {
  const std::size_t given = blocks.size();
  blocks.resize(model::block_count(format));
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    blocks[i] = {blocks[i % given].values, model::block_place(format, i).component,
                 i + 1 == blocks.size()};
  }
  return blocks;
}

}  // namespace

model::Picture coded_picture(const StreamFrame& frame) {
  const model::Picture& picture = frame.picture;
  return frame.format.sampling == picture.format.sampling ? picture : model::to_420(picture);
}

Blocks cut_blocks(const model::Picture& coded) {
  Blocks blocks(model::block_count(coded.format));
  for (std::size_t i = 0; i < blocks.size(); ++i) blocks[i] = check::cut_block(coded, i);
  return blocks;
}

Blocks transformed(Blocks blocks) {
  for (check::ScanBlock& block : blocks) block = transform_block(block);
  return blocks;
}

Blocks quantized(Blocks blocks, const check::Frame& frame) {
  for (check::ScanBlock& block : blocks) block = quantize_block(block, frame.settings);
  return blocks;
}

Blocks coefficients_of(StreamFrame& frame, const FillOptions& options) {
  if (is_directed(frame, options)) frame.detail = rounding_blocks(frame, *options.random);
  if (frame.detail.has_value()) return placed(std::any_cast<Blocks>(frame.detail), frame.format);
  return transformed(cut_blocks(coded_picture(frame)));
}

Blocks levels_of(StreamFrame& frame, const FillOptions& options) {
  if (is_directed(frame, options)) {
    frame.format = {128, 64, frame.format.sampling};  // room for every symbol
    frame.detail = symbol_blocks(frame, *options.random);
  }
  if (!frame.detail.has_value()) return quantized(coefficients_of(frame, {}), frame);
  frame.picture = {};
  return placed(std::any_cast<Blocks>(frame.detail), frame.format);
}

Words block_items(const Blocks& blocks, check::Form form, const check::Dialect& dialect) {
  Words words;
  words.reserve(64 * blocks.size());
  for (check::ScanBlock block : blocks) {
    if (form == check::Form::coefficients) block = scale_block(block, dialect.scale);
    if (dialect.order) block = reorder_block(block, form, dialect);
    for (int i = 0; i < 64; ++i) words.push_back(block.word(form, i));
  }
  return words;
}

Words code_items(const Blocks& levels, const check::Frame& frame) {
  model::HuffmanCoder coder(frame.format.sampling, frame.settings.restart_interval);
  Words words;
  for (const check::ScanBlock& block : levels) {
    const check::CodedBlock coded(coder, block);
    for (int i = 0; i < coded.symbols.count; ++i) words.push_back(coded.word(i));
  }
  return words;
}

model::Bytes packed(const Words& codes) {
  model::Packer packer;
  for (const std::uint64_t code : codes) check::pack_item(packer, code);
  return packer.bytes();
}

model::Bytes jfif_file(const check::Frame& frame, const model::Bytes& scan) {
  model::Bytes file = model::jfif_header(frame.format, frame.settings);
  model::put_bytes(file, scan);
  model::put_marker(file, model::marker::eoi);
  return file;
}

}  // namespace pixlock
