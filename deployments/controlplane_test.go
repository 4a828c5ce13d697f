package deployments

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// controlPlane is etcd, kube-apiserver and kube-controller-manager on loopback. It validates
// and admits objects, and creates their pods. It has no node, so no pod runs.
type controlPlane struct{ kubeconfig, cache string }

const kubeconfigText = `
apiVersion: v1
kind: Config
current-context: test
contexts: [{name: test, context: {cluster: test, user: admin}}]
clusters: [{name: test, cluster: {server: "https://127.0.0.1:%s", certificate-authority: apiserver.crt}}]
users: [{name: admin, user: {token: %s}}]
`

func startControlPlane(t *testing.T) controlPlane {
	needPrograms(t, "etcd", "kube-apiserver", "kube-controller-manager", "kubectl")
	dir := t.TempDir()
	write := func(name, text string) string {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
		return filepath.Join(dir, name)
	}
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	must(t, err)
	keyFile := write("accounts.key", string(pem.EncodeToMemory(&pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(key)})))
	token, ports := rand.Text(), freePorts(t, 3)
	etcdURL, peerURL, apiPort := "http://127.0.0.1:"+ports[0], "http://127.0.0.1:"+ports[1], ports[2]
	c := controlPlane{kubeconfig: write("kubeconfig", fmt.Sprintf(kubeconfigText, apiPort, token)), cache: filepath.Join(dir, "cache")}

	start(t, "etcd", "--data-dir", filepath.Join(dir, "etcd"), "--listen-client-urls", etcdURL, "--advertise-client-urls", etcdURL,
		"--listen-peer-urls", peerURL, "--initial-advertise-peer-urls", peerURL, "--initial-cluster", "default="+peerURL)
	server := start(t, "kube-apiserver", "--etcd-servers", etcdURL, "--cert-dir", dir,
		"--bind-address", "127.0.0.1", "--advertise-address", "127.0.0.1", "--secure-port", apiPort, "--endpoint-reconciler-type", "none",
		"--token-auth-file", write("tokens.csv", token+",admin,admin,system:masters\n"), "--authorization-mode", "RBAC",
		"--service-account-issuer", "test", "--service-account-key-file", keyFile, "--service-account-signing-key-file", keyFile,
		"--service-cluster-ip-range", "10.0.0.0/24")
	server.await(t, "the API server is ready", func() bool {
		time.Sleep(time.Second) // each look starts a process
		_, err := c.try(t, "get", "--raw", "/readyz")
		return err == nil
	})
	start(t, "kube-controller-manager", "--kubeconfig", c.kubeconfig, "--secure-port", "0", "--leader-elect=false", "--controllers",
		"serviceaccount,deployment,replicaset,statefulset,job")
	return c
}

func freePorts(t *testing.T, count int) (ports []string) {
	for range count {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		must(t, err)
		defer listener.Close()
		ports = append(ports, strconv.Itoa(listener.Addr().(*net.TCPAddr).Port))
	}
	return ports
}

// try runs kubectl, which never sees the user's own clusters.
func (c controlPlane) try(t *testing.T, args ...string) (string, error) {
	out, err := exec.CommandContext(t.Context(), "kubectl", append([]string{"--kubeconfig", c.kubeconfig, "--cache-dir", c.cache}, args...)...).CombinedOutput()
	return string(out), err
}

func (c controlPlane) kubectl(t *testing.T, args ...string) string {
	t.Helper()
	out, err := c.try(t, args...)
	if err != nil {
		t.Fatalf("kubectl %s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return out
}
