# The image for the Termination Competition. From the root of a checkout:
#   docker build -f examples/termcomp/Dockerfile -t haltcert .
# The project has not built this image. Its steps are those of docs/install.md, which are tested.
FROM debian:12 AS build
COPY . /src
RUN HALTCERT_BUILD_DIR=/build /src/run deb

FROM debian:12
COPY --from=build /build/deb/*.deb /tmp/
RUN apt-get update \
    && apt-get install -y --no-install-recommends /tmp/*.deb \
    && rm -rf /tmp/*.deb /var/lib/apt/lists/* \
    && ln -s /usr/libexec/haltcert/solver /usr/local/bin/solver
