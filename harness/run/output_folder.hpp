// A command's files appear together, or not at all, and none of an earlier run's stay among them.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace pixlock {

// "frame-0007.jpg", and whether a name is one of that series.
std::string numbered_file(const std::string& stem, int number, const std::string& extension);
bool is_numbered_file(const std::string& name, const std::string& stem,
                      const std::string& extension);

class OutputFolder {
 public:
  // Says whether a name, relative to the folder, is one that this kind of command writes.
  using Ours = std::function<bool(const std::string&)>;

  OutputFolder(std::filesystem::path folder, Ours ours);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();  // discards what was not committed

  const std::filesystem::path& path() const { return folder_; }
  // Where files wait for commit(): a hidden folder inside this one.
  const std::filesystem::path& staging() const { return staging_; }
  // Where to write the file that is to be `name`.
  std::filesystem::path stage(const std::string& name) const;

  // This file is an input: commit() does not remove it as stale.
  void spare(const std::filesystem::path& file) { spared_.push_back(file); }

  // Moves the staged files into place, and removes the other files that are ours.
  void commit();

 private:
  bool is_spared(const std::filesystem::path& file) const;

  std::filesystem::path folder_;
  std::filesystem::path staging_;
  Ours ours_;
  bool made_;
  std::vector<std::filesystem::path> spared_;
};

}  // namespace pixlock
