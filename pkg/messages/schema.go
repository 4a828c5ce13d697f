package messages

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"time"
)

// JSONSchema returns the JSON Schema (draft 2020-12) of BatchSchema, PlanSchema or SummarySchema.
//
// The batch's schema describes the plain form, with ids as text and numbers without
// quotes, and allows no unknown field. The other two allow them, since a later release may add some.
func JSONSchema(name string) ([]byte, error) {
	message, known := map[string]reflect.Type{
		BatchSchema:   reflect.TypeFor[Batch](),
		PlanSchema:    reflect.TypeFor[Plan](),
		SummarySchema: reflect.TypeFor[Summary](),
	}[name]
	if !known {
		return nil, fmt.Errorf("there is no schema %q", name)
	}
	b := schemaBuilder{input: name == BatchSchema, defs: map[string]*schema{}}
	root := b.object(message)
	root.Dialect, root.Title, root.Defs = "https://json-schema.org/draft/2020-12/schema", name, b.defs
	root.Description = "Distances are kilometres, times are minutes from the region's start, and rates are per hour."
	root.Properties["schema"] = &schema{Const: name}
	if b.input {
		root.Required = slices.DeleteFunc(root.Required, func(field string) bool { return field == "schema" })
	}
	data, err := json.MarshalIndent(root, "", "  ")
	return append(data, '\n'), err
}

type schema struct {
	Dialect          string             `json:"$schema,omitempty"`
	Ref              string             `json:"$ref,omitempty"`
	Title            string             `json:"title,omitempty"`
	Description      string             `json:"description,omitempty"`
	Type             string             `json:"type,omitempty"`
	Format           string             `json:"format,omitempty"`
	Const            string             `json:"const,omitempty"`
	Enum             []string           `json:"enum,omitempty"`
	Minimum          *float64           `json:"minimum,omitempty"`
	ExclusiveMinimum *float64           `json:"exclusiveMinimum,omitempty"`
	Maximum          *float64           `json:"maximum,omitempty"`
	MinLength        int                `json:"minLength,omitempty"`
	MinItems         int                `json:"minItems,omitempty"`
	AnyOf            []*schema          `json:"anyOf,omitempty"`
	Items            *schema            `json:"items,omitempty"`
	Required         []string           `json:"required,omitempty"`
	Properties       map[string]*schema `json:"properties,omitempty"`
	Patterns         map[string]*schema `json:"patternProperties,omitempty"`
	Additional       *bool              `json:"additionalProperties,omitempty"`
	Defs             map[string]*schema `json:"$defs,omitempty"`
}

// schemaBuilder derives a schema from the Go types, so that the two cannot drift apart.
type schemaBuilder struct {
	input bool
	defs  map[string]*schema
}

func (b schemaBuilder) of(t reflect.Type) *schema {
	if special := specialSchema(t); special != nil {
		return special
	}
	switch t.Kind() {
	case reflect.Pointer:
		return b.of(t.Elem())
	case reflect.Struct:
		if b.defs[t.Name()] == nil {
			b.defs[t.Name()] = b.object(t)
		}
		return &schema{Ref: "#/$defs/" + t.Name()}
	case reflect.Slice:
		return &schema{Type: "array", Items: b.of(t.Elem())}
	case reflect.Map:
		return &schema{Type: "object", Patterns: map[string]*schema{"": b.of(t.Elem())}}
	case reflect.String:
		return &schema{Type: "string"}
	case reflect.Bool:
		return &schema{Type: "boolean"}
	case reflect.Float64:
		return &schema{Type: "number"}
	}
	return &schema{Type: "integer"}
}

func (b schemaBuilder) object(t reflect.Type) *schema {
	s := &schema{Type: "object", Properties: map[string]*schema{}}
	for _, field := range fieldsOf(t).list {
		property := b.of(t.FieldByIndex(field.index).Type)
		s.Properties[field.name] = property
		if field.always {
			s.Required = append(s.Required, field.name)
		}
		if b.input {
			s.Additional = new(false)
			constrain(property, t, field.name)
		}
	}
	return s
}

func specialSchema(t reflect.Type) *schema {
	switch t {
	case reflect.TypeFor[json.RawMessage]():
		return &schema{Description: "Any JSON. It comes back untouched."}
	case reflect.TypeFor[time.Time]():
		return &schema{Type: "string", Format: "date-time"}
	case reflect.TypeFor[Time]():
		return &schema{Description: "Minutes from the start, a clock time such as 10:30, or an RFC 3339 timestamp.", AnyOf: []*schema{{Type: "number"}, {Type: "string"}}}
	case reflect.TypeFor[MatrixRow]():
		return &schema{Type: "array", Description: "The roads from one location; null is no road.", Items: &schema{AnyOf: []*schema{{Type: "number", Minimum: new(0.0)}, {Type: "null"}}}}
	case reflect.TypeFor[*Plan]():
		return &schema{Type: "object", Description: "An earlier plan, which may leave out its figures."}
	case reflect.TypeFor[Departure]():
		return enum(DepartureFixed, DepartureFlexible)
	case reflect.TypeFor[Supply]():
		return enum(SupplyPooled, SupplyCrossDock)
	case reflect.TypeFor[BadOrders]():
		return enum(BadOrdersReject, BadOrdersSetAside)
	case reflect.TypeFor[Metric]():
		return enum(MetricEuclidean, MetricHaversine, MetricMatrix, MetricOSRM)
	case reflect.TypeFor[Status]():
		return enum(StatusSolved, StatusPartial, StatusRejected, StatusFailed, StatusCancelled)
	}
	return nil
}

func enum[T ~string](values ...T) *schema {
	s := &schema{Type: "string"}
	for _, value := range values {
		s.Enum = append(s.Enum, string(value))
	}
	return s
}

// constrain adds those of Validate's rules that concern a single field.
func constrain(s *schema, owner reflect.Type, field string) {
	switch field {
	case "x", "y", "value", "priority", "seed":
	case "lat":
		s.Minimum, s.Maximum = new(-90.0), new(90.0)
	case "lon":
		s.Minimum, s.Maximum = new(-180.0), new(180.0)
	case "important_share":
		s.Minimum, s.Maximum = new(0.0), new(1.0)
	case "time_limit_seconds":
		s.Minimum, s.Maximum = new(0.0), new(float64(MaxTimeLimitSeconds))
	case "revision":
		s.Minimum = new(1.0)
	case "id", "batch_id", "region_id":
		s.MinLength = 1
	case "max_trips":
		s.Minimum, s.Maximum = new(1.0), new(float64(maxTrips))
	case "max_stops":
		s.Minimum = new(1.0)
	case "factor", "time_factor":
		s.Minimum, s.Maximum = new(minTimeFactor), new(float64(maxTimeFactor))
	case "loads", "capacities":
		s.Patterns[""].Minimum = new(0.0)
	case "regions", "depots", "satellites", "vans":
		s.MinItems = 1
	case "algorithm":
		s.Enum = Algorithms()
	default:
		if field == "speed_kmh" || field == "detour_factor" || field == "capacity" && owner == reflect.TypeFor[VehicleType]() {
			s.ExclusiveMinimum = new(0.0)
		} else if s.Type == "number" || s.Type == "integer" {
			s.Minimum = new(0.0)
		}
	}
}
