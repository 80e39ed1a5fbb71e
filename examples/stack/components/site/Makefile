.PHONY: deploy undeploy backup

deploy:
	mkdir -p "$$FOLDER"
	cp index.html site.conf "$$FOLDER"
	@echo Outputs:
	@echo "index = $$FOLDER/index.html"

undeploy:
	rm -f "$$FOLDER/index.html" "$$FOLDER/site.conf"
	[ ! -d "$$FOLDER" ] || rmdir "$$FOLDER"

backup:
	tar -cf "$$ROOT/site.tar" -C "$$FOLDER" index.html
	@echo Outputs:
	@echo "archive = $$ROOT/site.tar"
