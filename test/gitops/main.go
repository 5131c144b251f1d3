// Command gitops judges Kubernetes objects with the libraries that Flux and Argo CD use.
// It reads requests as JSON from standard input and answers each with a line.
package main

import (
	"encoding/json"
	"log"
	"os"

	lua "github.com/yuin/gopher-lua"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/cli-utils/pkg/kstatus/status"
)

type request struct {
	Object unstructured.Unstructured
	// Lua to run on the object. Without it, the answer is kstatus's.
	Script string
}

func toLua(state *lua.LState, value any) lua.LValue {
	switch typed := value.(type) {
	case bool:
		return lua.LBool(typed)
	case int64:
		return lua.LNumber(typed)
	case string:
		return lua.LString(typed)
	case []any:
		table := state.NewTable()
		for _, item := range typed {
			table.Append(toLua(state, item))
		}
		return table
	case map[string]any:
		table := state.NewTable()
		for key, item := range typed {
			table.RawSetString(key, toLua(state, item))
		}
		return table
	}
	return lua.LNil
}

func fromLua(value lua.LValue) any {
	table, isTable := value.(*lua.LTable)
	if !isTable {
		return value
	}
	list, fields := []any{}, map[string]any{}
	table.ForEach(func(key, item lua.LValue) {
		list = append(list, fromLua(item))
		fields[key.String()] = list[len(list)-1]
	})
	if table.Len() > 0 {
		return list
	}
	return fields
}

// Argo CD gives a script no string or math library, and of os only the clock.
func runScript(script string, object map[string]any) (any, error) {
	state := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer state.Close()
	for _, open := range []lua.LGFunction{lua.OpenPackage, lua.OpenBase, lua.OpenTable, lua.OpenOs} {
		state.Push(state.NewFunction(open))
		state.Call(0, 0)
	}
	state.SetGlobal("obj", toLua(state, object))
	onlyClock := `for name in pairs(os) do if name ~= "date" and name ~= "time" then os[name] = nil end end`
	if err := state.DoString(onlyClock + "\n" + script); err != nil {
		return nil, err
	}
	return fromLua(state.Get(-1)), nil
}

func answer(asked request) (any, error) {
	if asked.Script != "" {
		return runScript(asked.Script, asked.Object.Object)
	}
	result, err := status.Compute(&asked.Object)
	if err != nil {
		return nil, err
	}
	return result.Status, nil
}

func main() {
	for input := json.NewDecoder(os.Stdin); input.More(); {
		var asked request
		if err := input.Decode(&asked); err != nil {
			log.Fatal(err)
		}
		result, err := answer(asked)
		if err != nil {
			log.Fatal(err)
		}
		if err := json.NewEncoder(os.Stdout).Encode(result); err != nil {
			log.Fatal(err)
		}
	}
}
