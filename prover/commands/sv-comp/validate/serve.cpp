#include "prover/commands/sv-comp/validate/serve.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/stat.h>

#include <cstdlib>
#include <exception>
#include <optional>

#include "certifier/client/statement.hpp"
#include "certifier/sv-comp/validate/protocol.hpp"
#include "prover/commands/sv-comp/validate/induction.hpp"
#include "prover/commands/sv-comp/validate/safety.hpp"
#include "prover/program/log.hpp"
#include "support/descendants.hpp"
#include "support/error.hpp"
#include "support/worker.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::svcomp {
namespace {

void search_for(const Message& request, Channel& channel) {
  const SearchOptions options{.jobs = std::stoul(request[protocol::jobs]),
                              .verbose = !request[protocol::verbose].empty()};
  verbose() = options.verbose;
  const auto offer = [&](const Witness& witness, const std::string& technique) {
    log_step("offering a witness from {}", technique);
    channel.send({protocol::candidate, technique, to_yaml(witness)});
    return !channel.receive();  // A reply comes only if it is not confirmed.
  };
  const SearchListener listener{.offer = offer,
                                .offer_last = offer,
                                .progress = [](const Progress& /*progress*/) {},
                                .fault =
                                    [&](const std::string& message) {
                                      channel.send({protocol::fault, message});
                                    }};
  const System system = parse_system(request[protocol::bytes], request[protocol::name],
                                     reading_named(request[protocol::data_model]).value());
  const std::string& method = request[protocol::method];
  if (method == protocol::induction) {
    const Witness hints = parse_witness(request[protocol::hints], "the hints");
    if (const auto witness = prove_by_induction(system, hints)) offer(*witness, method);
  } else if (method == protocol::safety) {
    search_by_safety(system, options, listener);
  } else {
    search(system, options, listener);
  }
}

}  // namespace

int serve_validator() {
  struct stat input {};
  if (fstat(STDIN_FILENO, &input) != 0 || !S_ISSOCK(input.st_mode)) {
    throw InputError("this command is for haltcert-validate to run");
  }
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // So that a crash below cannot set a process free.
  guard_descendants();
  Channel channel{Descriptor(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1))};
  const std::optional<Message> request = channel.receive();
  if (!request || request->size() != protocol::fields) return EXIT_FAILURE;
  try {
    search_for(*request, channel);
  } catch (const std::exception& error) {
    channel.send({protocol::fault, std::string("the prover failed: ") + error.what()});
  }
  end_descendants();
  return EXIT_SUCCESS;
}

}  // namespace haltcert::svcomp
