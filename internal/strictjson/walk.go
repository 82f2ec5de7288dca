package strictjson

import "reflect"

// Walk visits every value of type T in the exported fields, items and pointers under root.
func Walk[T any](root any, visit func(T)) {
	walk(reflect.ValueOf(root), reflect.TypeFor[T](), func(v reflect.Value) { visit(v.Interface().(T)) })
}

func walk(v reflect.Value, wanted reflect.Type, visit func(reflect.Value)) {
	if !v.IsValid() {
		return
	}
	if v.Type() == wanted {
		visit(v)
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		walk(v.Elem(), wanted, visit)
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			walk(v.Index(i), wanted, visit)
		}
	case reflect.Map:
		for _, item := range v.Seq2() {
			walk(item, wanted, visit)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanInterface() {
				walk(v.Field(i), wanted, visit)
			}
		}
	}
}
