// A test with a folder of its own.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

#include "harness/base/error.hpp"
#include "harness/base/files.hpp"
#include "harness/media/input.hpp"

namespace pixlock::test {

class Scratch : public testing::Test {
 protected:
  Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "pixlock-XXXXXX";
    folder = mkdtemp(name.data());
  }
  ~Scratch() override { std::filesystem::remove_all(folder); }

  template <class Content>
  std::string file(const std::string& name, const Content& content) {
    write_file(folder / name, content);
    return folder / name;
  }
  std::string content(const std::string& name) { return read_file(folder / name, 64 << 20); }

  std::vector<model::Picture> read_all(const std::vector<std::string>& inputs,
                                       InputOptions options = {}) {
    options.note = [&](const std::string& note) { notes.push_back(note); };
    VideoInput video(inputs, options);
    std::vector<model::Picture> pictures;
    while (auto picture = video.next()) pictures.push_back(*picture);
    EXPECT_EQ(video.length().value_or(pictures.size()), pictures.size());
    return pictures;
  }

  std::filesystem::path folder;
  std::vector<std::string> notes;
};

// The message of the InputError that `call` throws.
template <class Call>
std::string refusal(Call call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(nothing was refused)";
}

inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace pixlock::test
