// Whether a stored result still speaks of a problem as it is now.
#pragma once

#include <optional>
#include <string>

#include "prover/commands/batch/problems.hpp"
#include "prover/commands/batch/record.hpp"
#include "prover/commands/driver/prove.hpp"

namespace haltcert {

// It is worth keeping, and was made for the bytes that the file has now.
bool fits_file(const Record& record, const Problem& problem);

// Those bytes decide the answer, unless the file may be a C program.
bool may_include_files(const Record& record);

// For such a file: the record, with its hashes filled in, if it holds for all that the file now
// includes. YES and NO are kept only if the checker confirms the stored witness again, which also
// covers records without an input hash, and a header that is tested for but not included.
std::optional<Record> revalidate(Record record, const std::string& witness_file,
                                 const Problem& problem, const ProveOptions& options);

// For `merge`, which may run far from the problems: the file is here, and it or one of its own
// headers is not as recorded. Other headers may differ between machines, so they count only if the
// checker does not confirm the witness again.
bool is_outdated(const Record& record, const std::string& witness_file, Integers integers);

}  // namespace haltcert
