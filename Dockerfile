# The full image has the compiler that better-sqlite3 needs where it finds no prebuilt binary.
FROM node:24-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts && npm rebuild better-sqlite3
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
# node_modules is copied whole: SaxonJS may be passed on only with its licence file.
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/migrations migrations
COPY --from=build /app/stylesheets stylesheets
COPY --from=build /app/src/site/static src/site/static
COPY --from=build /app/examples examples
COPY --from=build /app/package.json /app/LICENSE ./
RUN install -d -o node -g node /inbox /data
ENV NODE_ENV=production CATCHWORD_INBOX=/inbox CATCHWORD_DATA=/data CATCHWORD_HOST=0.0.0.0 CATCHWORD_PORT=4800
USER node
VOLUME /data
EXPOSE 4800
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.CATCHWORD_PORT + '/healthz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/dist/cli.js"]
CMD ["serve"]
