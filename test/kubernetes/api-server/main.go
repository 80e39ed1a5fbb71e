// Command api-server is the part of Kubernetes' API server that serves custom resources, run on its own.
// It knows one administrator and one user without rights, by the tokens given as flags.
package main

import (
	"context"
	"log"
	"net"
	"net/http"
	"os"
	"strings"

	"github.com/spf13/pflag"
	"go.opentelemetry.io/otel/trace/noop"
	extensions "k8s.io/apiextensions-apiserver/pkg/apiserver"
	"k8s.io/apiextensions-apiserver/pkg/cmd/server/options"
	definitions "k8s.io/apiextensions-apiserver/pkg/generated/openapi"
	"k8s.io/apiserver/pkg/authentication/authenticator"
	"k8s.io/apiserver/pkg/authentication/user"
	"k8s.io/apiserver/pkg/authorization/authorizerfactory"
	"k8s.io/apiserver/pkg/endpoints/openapi"
	generic "k8s.io/apiserver/pkg/server"
	"k8s.io/apiserver/pkg/util/webhook"
)

func main() {
	settings := options.NewCustomResourceDefinitionsServerOptions(os.Stdout, os.Stderr)
	settings.AddFlags(pflag.CommandLine)
	adminToken := pflag.String("admin-token", "", "the token of a user who may do everything")
	guestToken := pflag.String("guest-token", "", "the token of a user who may do nothing")
	pflag.Parse()

	users := map[string]user.Info{
		*adminToken: &user.DefaultInfo{Name: "admin", Groups: []string{user.SystemPrivilegedGroup}},
		*guestToken: &user.DefaultInfo{Name: "guest"},
	}
	if err := serve(generic.SetupSignalContext(), settings, users); err != nil {
		log.Fatal(err)
	}
}

func serve(ctx context.Context, settings *options.CustomResourceDefinitionsServerOptions, users map[string]user.Info) error {
	config, err := standaloneConfig(settings)
	if err != nil {
		return err
	}
	config.Authentication.Authenticator = byToken(users)
	config.Authorization.Authorizer = authorizerfactory.NewPrivilegedGroups(user.SystemPrivilegedGroup)
	// Server-side apply works from these schemas.
	namer := openapi.NewDefinitionNamer(extensions.Scheme)
	config.OpenAPIV3Config = generic.DefaultOpenAPIV3Config(definitions.GetOpenAPIDefinitions, namer)

	whole := extensions.Config{GenericConfig: config}
	etcd := *settings.RecommendedOptions.Etcd
	whole.ExtraConfig.CRDRESTOptionsGetter = options.NewCRDRESTOptionsGetter(etcd, config.ResourceTransformers, config.StorageObjectCountTracker)
	whole.ExtraConfig.ServiceResolver = webhook.NewDefaultServiceResolver()
	whole.ExtraConfig.AuthResolverWrapper = webhook.NewDefaultAuthenticationInfoResolverWrapper(nil, nil, config.LoopbackClientConfig, noop.NewTracerProvider())

	server, err := whole.Complete().New(generic.NewEmptyDelegate())
	if err != nil {
		return err
	}
	return server.GenericAPIServer.PrepareRun().RunWithContext(ctx)
}

// standaloneConfig leaves out each feature that needs the rest of a cluster.
func standaloneConfig(settings *options.CustomResourceDefinitionsServerOptions) (*generic.RecommendedConfig, error) {
	recommended := settings.RecommendedOptions
	recommended.Admission = nil
	recommended.Authentication = nil
	recommended.Authorization = nil
	recommended.CoreAPI = nil
	recommended.Features.EnablePriorityAndFairness = false

	config := generic.NewRecommendedConfig(extensions.Codecs)
	steps := []func() error{
		settings.ServerRunOptions.ComponentGlobalsRegistry.Set,
		settings.Complete,
		func() error {
			return recommended.SecureServing.MaybeDefaultWithSelfSignedCerts("localhost", nil, []net.IP{net.ParseIP("127.0.0.1")})
		},
		func() error { return settings.ServerRunOptions.ApplyTo(&config.Config) },
		func() error { return recommended.ApplyTo(config) },
		func() error {
			return settings.APIEnablement.ApplyTo(&config.Config, extensions.DefaultAPIResourceConfigSource(), extensions.Scheme)
		},
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return config, nil
}

func byToken(users map[string]user.Info) authenticator.RequestFunc {
	return func(request *http.Request) (*authenticator.Response, bool, error) {
		token, isBearer := strings.CutPrefix(request.Header.Get("Authorization"), "Bearer ")
		found, isKnown := users[token]
		if !isBearer || !isKnown || token == "" {
			return nil, false, nil
		}
		return &authenticator.Response{User: found}, true, nil
	}
}
