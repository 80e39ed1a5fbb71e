# The full image has the compiler that better-sqlite3 needs where it cannot download a build.
FROM node:22.20.0-bookworm AS build
ENV CI=true
WORKDIR /source
COPY . .
RUN npx -y pnpm@10.34.9 install --frozen-lockfile \
  && npx -y pnpm@10.34.9 run build \
  && rm -rf node_modules packages/*/node_modules \
  && npm pkg delete scripts.prepare \
  && npx -y pnpm@10.34.9 install --frozen-lockfile --prod --filter stepwell

FROM node:22.20.0-bookworm-slim
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates curl git make openssh-client python3 tini \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node -m 700 /data \
  && ln -s /opt/stepwell/dist/stepwell.js /usr/local/bin/stepwell
COPY --from=build /source/node_modules /opt/stepwell/node_modules
COPY --from=build /source/package.json /source/LICENSE /opt/stepwell/
COPY --from=build /source/bundles /opt/stepwell/bundles
COPY --from=build /source/flows /opt/stepwell/flows
COPY --from=build /source/dist /opt/stepwell/dist

# By number, so that Kubernetes can tell that it is not root. This is the image's user "node".
USER 1000:1000
WORKDIR /data
ENV STEPWELL_DATA=/data STEPWELL_HOST=0.0.0.0 STEPWELL_PORT=7480 XDG_CACHE_HOME=/data/cache
VOLUME /data
EXPOSE 7480
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.STEPWELL_PORT + '/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["tini", "--", "stepwell"]
CMD ["start"]
