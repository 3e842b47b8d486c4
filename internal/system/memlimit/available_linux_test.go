package memlimit

import (
	"testing"
	"testing/fstest"
)

func TestCapByCgroups(t *testing.T) {
	for name, test := range map[string]struct {
		files map[string]string
		want  uint64
	}{
		"no groups": {nil, 1000},
		"unlimited": {map[string]string{"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"}, 1000},
		"tighter parent": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/memory.max":      "300\n",
			"sys/fs/cgroup/job/step/memory.max": "500\n",
		}, 300},
		"throttled before it is killed": {map[string]string{
			"proc/self/cgroup":                   "0::/job/step\n",
			"sys/fs/cgroup/job/memory.high":      "250\n",
			"sys/fs/cgroup/job/step/memory.high": "max\n",
			"sys/fs/cgroup/job/step/memory.max":  "500\n",
		}, 250},
		"version 1 in a container": {map[string]string{
			"proc/self/cgroup":                           "5:cpu:/box\n4:memory:/box\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "200\n",
		}, 200},
	} {
		root := fstest.MapFS{}
		for path, text := range test.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := capByCgroups(root, 1000); got != test.want {
			t.Errorf("%s: got %d, want %d", name, got, test.want)
		}
	}
}

func TestDefaultLeavesRoom(t *testing.T) {
	if limit := Default(); limit <= 0 || uint64(limit) >= available() {
		t.Errorf("Default() = %d with %d available", limit, available())
	}
}
