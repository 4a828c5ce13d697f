FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY cmd cmd
COPY internal internal
COPY pkg pkg
ARG TARGETOS TARGETARCH VERSION=dev
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH go build -trimpath -ldflags "-s -w -X github.com/coldroute/coldroute/internal/cli.version=$VERSION" -o out/ ./cmd/...
RUN mkdir -p rootfs/etc/ssl/certs rootfs/tmp && chmod 1777 rootfs/tmp && cp /etc/ssl/certs/ca-certificates.crt rootfs/etc/ssl/certs/

# The binaries are static, and carry their own time zones.
FROM scratch
COPY --from=build /src/rootfs/ /
COPY --from=build /src/out/ /usr/local/bin/
COPY examples/night.json /examples/night.json
USER 65532:65532
ENV PATH=/usr/local/bin
ENV COLDROUTE_HTTP_ADDR=:9464
EXPOSE 9464
CMD ["worker"]
