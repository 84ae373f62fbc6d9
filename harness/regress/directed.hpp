// The directed scenarios: the .toml files of a folder. Where a function takes the folder, an empty
// path means the one that came with the program.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "harness/scenario/scenario.hpp"

namespace pixlock {

struct Directed {
  std::string name;  // of the file, without .toml
  std::filesystem::path file;
  std::shared_ptr<const Scenario> scenario;
};

// By name. Throws InputError for the first that is faulty, and if there is none. A subfolder
// that is named after the `design` stands in for the folder.
std::vector<Directed> read_directed(const FindDesign& find, const std::filesystem::path& given,
                                    const std::string& design = "");
// The same wherever the folder lies.
std::string directed_digest(const std::vector<Directed>& all);
// It need not exist.
std::filesystem::path exclusions_file(const std::filesystem::path& folder);

// `pixlock freeze`: runs each scenario file, or each in a folder, and writes the digest of its
// output into it. A scenario that mismatches keeps its old digest. Returns whether none did.
bool freeze_digests(const FindDesign& find,
                    const std::function<sim::Model(const Design&)>& model_of,
                    const std::vector<std::filesystem::path>& paths,
                    const std::function<void(const std::string&)>& note);

}  // namespace pixlock
