ARG BUILD_IMAGE=node:22-bookworm-slim
ARG RUNTIME_IMAGE=debian:bookworm-slim

FROM ${BUILD_IMAGE} AS build
RUN apt-get update && apt-get install --yes --no-install-recommends g++ make python3 libkrb5-dev
WORKDIR /src
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
# Against the headers of this Node.js, so that nothing more is downloaded.
RUN npm_config_build_from_source=true npm_config_nodedir="$(dirname "$(dirname "$(node -p process.execPath)")")" \
  npm run install --prefix node_modules/kerberos
COPY tsconfig.json ./
COPY hack/build.js hack/
COPY controller controller
RUN node hack/build.js && npm prune --omit=dev --ignore-scripts \
  && find node_modules -type f \( -name '*.ts' -o -name '*.map' -o -name '*.md' -o -name '*.o' \) -delete

FROM ${RUNTIME_IMAGE}
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates libgssapi-krb5-2 libkrb5-3 \
  && rm -rf /var/lib/apt/lists/*
WORKDIR /opt/outrigger
COPY --from=build /usr/local/bin/node /usr/local/bin/
COPY --from=build /src/node_modules node_modules
COPY --from=build /src/dist dist
COPY package.json LICENSE ./
COPY launchers launchers
USER 65532:65532
ENTRYPOINT ["node", "/opt/outrigger/dist/main.js"]
CMD ["run"]
