#include "prover/report/report.hpp"

#include "prover/report/description.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert {
namespace {

explain::WitnessFile witness_file(const Input& input) {
  explain::WitnessFile file{input.name, input.bytes, std::nullopt};
  try {
    file.witness = parse_witness(file.bytes, file.name);
  } catch (const MalformedWitness&) {
    // The checker answers INVALID and gives the reason.
  }
  return file;
}

}  // namespace

WitnessReport::WitnessReport(const CheckedFiles& files)
    : system_(parse_system(files.system.bytes, files.system.name, files.integers)),
      file_(witness_file(files.witness)),
      checked_(explain::read_check_report(files.check, files.export_directory)) {
  if (!checked_.input_sha256.empty() && checked_.input_sha256 != input_sha256(system_)) {
    throw InputError("a file that " + system_.file + " includes was changed during the run");
  }
}

std::string WitnessReport::text() const {
  explain::Description description;
  const auto append = [&](const explain::Description& more) {
    description.insert(description.end(), more.begin(), more.end());
  };
  if (checked_.answer == "UNKNOWN") {
    description.push_back({"The check was not completed:", {{"", checked_.reason}}});
  }
  append(explain::describe_refutations(file_.location_names(system_), checked_));
  if (file_.witness) {
    if (!checked_.valid()) description.push_back({"What the witness claims, unconfirmed:", {}});
    append(explain::describe(system_, *file_.witness));
  }
  if (!checked_.notes.empty()) description.push_back({"The checker notes:"});
  for (const std::string& note : checked_.notes) description.back().facts.push_back({"", note});
  return explain::as_text(description);
}

explain::PageParts WitnessReport::page(Clock::time_point layout_deadline) const {
  return explain::proof_page(system_, file_, checked_, layout_deadline);
}

}  // namespace haltcert
