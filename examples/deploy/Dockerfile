FROM node:24-alpine

# An init passes signals on, and collects the processes that a handler's programs leave behind.
RUN apk add --no-cache tini

WORKDIR /app
COPY package.json package-lock.json *.tgz ./
RUN npm ci --omit=dev && npm cache clean --force
COPY settings.ts worker.ts ./

# Probes come from outside the container.
ENV NODE_ENV=production HEALTH_HOST=0.0.0.0 HEALTH_PORT=9464
EXPOSE 9464

# The image's user "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
STOPSIGNAL SIGTERM

# No shell and no npm in between, as they may not pass the signal on.
ENTRYPOINT ["/sbin/tini", "--"]
CMD ["node", "worker.ts"]
